//! Reads the tokens of a `grammar!` call.
//!
//! syn reads the Rust that declares: the struct, types, attributes, literals and names. An action
//! or a pattern passes through unparsed, up to its `;`, so that an editor can still complete in a
//! half-typed one. Reading carries on after a mistake, so that one build reports them all.

mod attributes;
mod code;
mod conditions;
mod cursor;
mod declarations;
mod fragments;
mod header;
mod labels;
mod names;
mod nodes;
mod outline;
mod outside_tokens;
mod parts;
mod positions;
mod precedence;
mod predicates;
mod rules;
mod scopes;
mod supplied;
mod tokens;
mod types;

pub use conditions::Conditions;
pub use header::{GenericParameter, Header};
pub use names::{is_keyword, needs_raw};
pub use predicates::{CfgOption, MalformedCfg};

use crate::diagnostic::{Diagnostic, Expected, Hint, Kind, RustKind, Subject};
use crate::support::IdVec;
use crate::syntax::{CodeId, Definition, Loc, RuleDeclId};

use cursor::Cursor;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// What a [`Definition`] leaves out: the Rust behind its ids.
#[derive(Default)]
pub struct RustSource {
    /// The first and last token of each place. Stable Rust cannot join them.
    pub spans: IdVec<Loc, (Span, Span)>,
    /// The pieces of Rust.
    pub code: IdVec<CodeId, RustCode>,
    /// The struct; none if it could not be read.
    pub header: Option<Header>,
    /// How each rule is declared as a method; none for all but entry points.
    pub methods: IdVec<RuleDeclId, Option<Method>>,
    /// The methods of entry points whose declarations could not be read.
    pub lost_methods: Vec<Method>,
    /// The place and tokens of each alternative that could not be read, for an editor.
    pub unreadable_alternatives: Vec<(Loc, Vec<TokenTree>)>,
    /// `type Error = ...;`
    pub error_type: Option<TokenStream>,
    /// `type Token = ...;`
    pub token_type: Option<TokenStream>,
    /// `type LexError = ...;`
    pub lex_error_type: Option<TokenStream>,
    /// `#[grammar(crate = ...)]`
    pub crate_path: Option<TokenStream>,
    /// `#[grammar(driver = ...)]`
    pub driver: Option<Driver>,
    /// The `cfg` conditions on which the grammar depends.
    pub conditions: Conditions,
}

/// A piece of Rust.
pub struct RustCode {
    /// Its tokens, with a [placeholder](crate::syntax::placeholder) for each use of a type
    /// parameter of its rule and, in a type, of `Self`.
    pub tokens: TokenStream,
    /// False if it is certain to have no placeholder.
    pub may_have_placeholders: bool,
    /// Its form, if it is an action.
    pub form: CodeForm,
    /// The type parameters that it may use as constructors, as in `T(1)` or `T { x }`.
    pub constructors: Vec<String>,
    /// The lint attributes on the declarations around it.
    pub lints: TokenStream,
}

impl RustCode {
    /// Whether a `let` stands outside all brackets, as in the guard `if let Ok(n) = text.parse()`.
    pub fn has_let(&self) -> bool {
        self.tokens
            .clone()
            .into_iter()
            .any(|t| matches!(t, TokenTree::Ident(word) if word == "let"))
    }
}

/// The form of an action, as far as its tokens show it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeForm {
    /// `|a, b| a + b`
    Closure {
        /// How many parameters it has, if that is certain.
        parameters: Option<usize>,
        /// Whether a parameter may have a type.
        is_annotated: bool,
    },
    /// `Node::new`
    Path,
    /// `if a { 1 } else { 2 } + 3`, which would end early at the start of a statement.
    BlockFirst,
    /// Any other expression, a type or a pattern.
    Other,
}

impl CodeForm {
    /// How many parameters it has, if it is a closure and that is certain.
    fn parameters(self) -> Option<usize> {
        match self {
            Self::Closure { parameters, .. } => parameters,
            _ => None,
        }
    }
}

/// The method of an entry point.
pub struct Method {
    /// Its attributes.
    pub attributes: TokenStream,
    /// Whether they give it a doc comment.
    pub has_docs: bool,
    /// Whether they hold `#[inline(always)]` or `#[inline(never)]`.
    pub has_inline: bool,
    /// `pub`, `pub(crate)`, ...
    pub visibility: TokenStream,
    /// Its name.
    pub name: Ident,
}

/// Which code `parse` runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    /// The runtime interprets tables.
    Tables,
    /// The states are directly coded in Rust.
    Direct,
}

/// Reads a grammar. Whatever cannot be read is reported and left out. rustc is to decide its
/// `cfg` conditions, as [`Conditions`] explains.
pub fn read(input: TokenStream) -> (Definition, RustSource, Vec<Diagnostic>) {
    read_under(Conditions::new(input))
}

/// The same where exactly these `options` are set, so that every condition is decided at once.
pub fn read_configured(
    input: TokenStream,
    options: &[CfgOption],
) -> (Definition, RustSource, Vec<Diagnostic>) {
    read_under(Conditions::with_options(input, options))
}

fn read_under(conditions: Conditions) -> (Definition, RustSource, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.definition.name.loc = reader.source.spans.push((Span::call_site(), Span::call_site()));
    reader.source.conditions = conditions;
    reader.grammar(&mut Cursor::new(reader.source.conditions.input.clone(), Span::call_site()));
    reader.check_nodes();
    reader.definition.damaged = !reader.diagnostics.is_empty();
    (reader.definition, reader.source, reader.diagnostics)
}

/// The first `word` among `tokens`, at any depth. It has the hygiene that its author gave it.
pub fn find_word(tokens: impl IntoIterator<Item = TokenTree>, word: &str) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(ident) if ident == word => Some(ident),
        TokenTree::Group(group) => find_word(group.stream(), word),
        _ => None,
    })
}

/// Stands for a type that a mistake has hidden. The macro declares it so that rustc is silent on
/// whatever involves it.
pub fn unknown_type() -> TokenStream {
    TokenTree::from(Ident::new("__Unknown", Span::call_site())).into()
}

/// Says that a mistake has been reported, and that the construct around it is lost.
struct Reported;

type Read<T> = Result<T, Reported>;

#[derive(Default)]
struct Reader {
    definition: Definition,
    source: RustSource,
    diagnostics: Vec<Diagnostic>,
    /// Token declarations wait until `type Token`, wherever it stands, has been seen.
    postponed: Vec<tokens::Postponed>,
    /// Those of `layout` come after them.
    layout_tokens: Vec<crate::syntax::TokenDecl>,
    next_rank: usize,
    has_struct: bool,
    /// The declaration that is being read.
    subject: Subject,
    settings_seen: Vec<&'static str>,
}

impl Reader {
    fn loc(&mut self, first: Span, last: Span) -> Loc {
        self.source.spans.push((first, last))
    }

    fn report_at(&mut self, loc: Loc, kind: impl Into<Kind>) {
        self.diagnostics.push(Diagnostic::new(loc, kind));
    }

    fn report(&mut self, span: Span, kind: impl Into<Kind>) {
        let loc = self.loc(span, span);
        self.report_at(loc, kind);
    }

    fn fail<T>(&mut self, span: Span, kind: impl Into<Kind>) -> Read<T> {
        self.report(span, kind);
        Err(Reported)
    }

    /// Reports the next token, or at the end of a group the last one.
    fn unexpected(&mut self, cursor: &Cursor, expected: Expected) {
        let found = cursor.describe();
        self.report(cursor.span(), RustKind::Unexpected { expected, found, hint: None });
    }

    fn unexpected_with(&mut self, cursor: &Cursor, expected: Expected, hint: Hint) {
        self.unexpected(cursor, expected);
        self.hint(hint);
    }

    /// Adds a hint to the report of an unexpected token that has just been made.
    fn hint(&mut self, added: Hint) {
        let latest = self.diagnostics.last_mut().map(|diagnostic| &mut diagnostic.kind);
        if let Some(Kind::Rust(RustKind::Unexpected { hint, .. })) = latest {
            *hint = Some(added);
        }
    }

    fn expected<T>(&mut self, cursor: &Cursor, expected: Expected) -> Read<T> {
        self.unexpected(cursor, expected);
        Err(Reported)
    }

    fn punct(&mut self, cursor: &mut Cursor, punct: char, expected: Expected) -> Read<()> {
        if cursor.eat(punct) { Ok(()) } else { self.expected(cursor, expected) }
    }

    fn braces(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Cursor> {
        cursor.group(Delimiter::Brace).map_or_else(|| self.expected(cursor, expected), Ok)
    }

    /// Takes the `;` that ends something. A `,` is reported and then serves as well.
    fn semicolon(&mut self, cursor: &mut Cursor) -> Read<()> {
        if cursor.at(',') {
            self.unexpected_with(cursor, Expected::Semicolon, Hint::CommaAsEnd);
            cursor.next();
        } else if cursor.is_empty() || cursor.at_declaration() {
            self.missing_semicolon(cursor);
        } else {
            self.punct(cursor, ';', Expected::Semicolon)?;
        }
        Ok(())
    }

    fn missing_semicolon(&mut self, cursor: &Cursor) {
        let kind = RustKind::Unexpected { expected: Expected::Semicolon, found: None, hint: None };
        self.report(cursor.previous_span(), kind);
    }
}
