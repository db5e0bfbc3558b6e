//! The languages whose files are broken, and the items that each file is a list of.

use graphql::ast::Definition;
use graphql::grammar::GraphQl;
use rightmost::{Error, Recovered};
use rightmost_lua::Lua;

/// Recovers from the errors in a text, and gives its items in a form that can be compared.
pub type Language = fn(&str) -> Recovered<Vec<String>>;

/// The items are the definitions.
pub fn graphql(text: &str) -> Recovered<Vec<String>> {
    let Recovered { value, errors } = GraphQl.document().recover(text);
    let source = |definition| text[range(definition)].to_owned();
    let value = value.as_ref().map(|document| document.definitions.iter().map(source).collect());
    Recovered { value, errors }
}

/// The start of a GraphQL document, with so many definitions.
pub fn first_definitions(text: &str, count: usize) -> Result<&str, Error> {
    let definitions = GraphQl.document().parse(text)?.definitions;
    Ok(definitions.get(count).map_or(text, |next| &text[..range(next).start]))
}

fn range(definition: &Definition<'_>) -> std::ops::Range<usize> {
    let span = match definition {
        Definition::Directive(directive) => directive.span,
        Definition::Fragment(fragment) => fragment.span,
        Definition::Operation(operation) => operation.span,
        Definition::Schema(schema) => schema.span,
        Definition::Type(ty) => ty.span,
    };
    span.start..span.end
}

/// The items are the outermost statements.
pub fn lua(text: &str) -> Recovered<Vec<String>> {
    let Recovered { value, errors } = Lua.block().recover(text);
    let value = value.map(|block| block.iter().map(|statement| format!("{statement:?}")).collect());
    Recovered { value, errors }
}

/// The items are those of the arrays in the outermost object.
pub fn json(text: &str) -> Recovered<Vec<String>> {
    let Recovered { value, errors } = Json.root().recover(text);
    let value = value.map(|items| items.into_iter().map(|item| text[item].to_owned()).collect());
    Recovered { value, errors }
}

rightmost::grammar! {
    struct Json;

    skip r"[ \t\r\n]+";
    #[name("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub rule root: Vec<rightmost::Span> {
        "{" (STRING ":" value)* % "," "}" => |members| members.concat();
    }

    /// The spans of its items, if it is an array.
    #[name("a value")]
    rule value: Vec<rightmost::Span> {
        "[" (@value)* % "," "]" => |items| items.into_iter().map(|(span, _)| span).collect();
        "{" (STRING ":" value)* % "," "}" => |_| Vec::new();
        (NUMBER | STRING | "true" | "false" | "null") => Vec::new();
    }
}
