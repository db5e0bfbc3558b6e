//! The most common mistake: the reader expected one thing and found another.

use crate::diagnostic::{Message, listed};
use crate::syntax::{Algorithm, SETTINGS, quoted};

/// What the reader looked for.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each is")]
pub enum Expected {
    Action,
    Algorithm,
    AnotherMode,
    Attribute,
    AttributeName,
    Associativity,
    ClosingBracket,
    ClosingParenthesis,
    Comma,
    CommaAfterBrackets,
    CommaOrAngle,
    ConflictCount,
    Declaration,
    Driver,
    EqualsAndMatcher,
    EqualsAndPattern,
    EqualsAndRegex,
    EqualsAndType,
    EqualsAndValue,
    Escape,
    Expression,
    GenericParameter,
    LayoutLine,
    LayoutLines,
    LevelMember,
    Levels,
    Kind,
    Matcher,
    Mode,
    ModeBody,
    ModeName,
    Module,
    OpeningBracket,
    ParameterName,
    ParameterType,
    Pattern,
    PatternName,
    Prec,
    RepairHint,
    RestOfAlternative,
    RestOfGroup,
    RestOfType,
    RuleBody,
    RuleName,
    Semicolon,
    Setting,
    String,
    StructName,
    Symbol,
    Token,
    TokenName,
    Type,
    TypeName,
}

/// What the author probably meant, where something unexpected stands.
#[derive(Clone, Debug)]
pub enum Hint {
    /// A `,` ends something in place of a `;`.
    CommaAsEnd,
    /// A `,` follows a symbol.
    CommaAfterSymbol,
    /// A character literal stands for a string.
    Character(char),
    /// A Rust item stands among the declarations.
    RustItem,
    /// The rule of this name lacks the word `rule`.
    MissingRuleKeyword(String),
    /// A word is close to this keyword.
    MisspeltKeyword(&'static str),
    /// A word is like no keyword.
    UnknownKeyword,
    /// An alternative or a branch has no symbols.
    EmptySequence,
    /// A block or a `->` follows the symbols.
    ActionWithoutArrow,
    /// Symbols stand in square brackets.
    SquareBrackets,
    /// A label is written in another notation, such as `<name:NAME>` or `name=NAME`.
    Label,
    /// Punctuation stands for itself.
    UnquotedLiteral,
    /// A `|` stands among a rule's arguments.
    ChoiceAsArgument,
    /// A rule's arguments are malformed in another way.
    Arguments,
    /// The rule of this name has no body.
    RuleForm(String),
    /// This name stands for a string.
    NameAsMatcher(String),
}

pub(super) fn message(expected: Expected, found: Option<&str>, hint: Option<&Hint>) -> Message {
    let what = expected.phrase();
    let message = Message::new(match found {
        Some(found) => format!("expected {what}, found `{found}`"),
        None => format!("expected {what} after this"),
    });
    match (hint, expected) {
        (Some(hint), _) => hint.add_to(message),
        (None, Expected::Setting) => message.help(format!("the settings are {}", listed(SETTINGS))),
        (None, Expected::Algorithm) => {
            let names = Algorithm::ALL.map(Algorithm::name);
            message.help(format!("the algorithms are {}", listed(names)))
        }
        (None, Expected::Driver) => message.help("the drivers are `tables` and `direct`"),
        (None, Expected::Associativity) => message.help("a line looks like `left \"+\" \"-\";`"),
        (None, Expected::OpeningBracket | Expected::ClosingBracket) => {
            message.help("the line looks like `brackets \"(\" \")\", \"[\" \"]\";`")
        }
        (None, _) => message,
    }
}

impl Expected {
    fn phrase(self) -> &'static str {
        match self {
            Self::Action => "a closure, a function or a value",
            Self::Algorithm => "the name of an algorithm",
            Self::AnotherMode => "the name of another mode",
            Self::Attribute => "`[` and an attribute",
            Self::AttributeName => "the name of an attribute",
            Self::Associativity => "`left`, `right`, `nonassoc` or `level`",
            Self::ClosingBracket => "the token that closes it",
            Self::ClosingParenthesis => "`)`",
            Self::Comma => "`,`",
            Self::CommaAfterBrackets => "`,` or `;` after a pair of brackets",
            Self::CommaOrAngle => "`,` or `>`",
            Self::ConflictCount => "the exact number of conflicts to accept",
            Self::Declaration => "a declaration",
            Self::Driver => "the name of a driver",
            Self::EqualsAndMatcher => "`=` and a string or regex",
            Self::EqualsAndPattern => "`=` and a pattern for the token, such as `Token::Plus`",
            Self::EqualsAndRegex => "`=` and a regex",
            Self::EqualsAndType => "`=` and a type",
            Self::EqualsAndValue => "`=` and a value",
            Self::Escape => "`escape = \"...\"`",
            Self::Expression => "an expression",
            Self::GenericParameter => "a generic parameter or `>`",
            Self::LayoutLine => "`newline`, `indent`, `dedent` or `brackets`",
            Self::LayoutLines => "`{` and lines such as `newline NEWLINE;`",
            Self::LevelMember => "a token, or a name for `#[prec]`",
            Self::Levels => "`{` and the levels",
            Self::Matcher => "a string or a raw-string regex",
            Self::Kind => "a name for the kind of node, such as `Call`",
            Self::Mode => "a mode",
            Self::ModeBody => "`{` and the mode's tokens",
            Self::ModeName => "the mode's name",
            Self::Module => "a name for the module of views, such as `syntax`",
            Self::OpeningBracket => "an opening bracket",
            Self::ParameterName => "the name of a parameter",
            Self::ParameterType => "a name for its type, such as `T`",
            Self::Pattern => "a pattern",
            Self::PatternName => "the pattern's name",
            Self::Prec => "a token or the name of a level",
            Self::RepairHint => "`prefer` or `never`",
            Self::RestOfAlternative => "a symbol, `=>` or `;`",
            Self::RestOfGroup => "a symbol, `|` or `)`",
            Self::RestOfType => "the rest of the type",
            Self::RuleBody => "`{`",
            Self::RuleName => "the rule's name",
            Self::Semicolon => "`;`",
            Self::Setting => "the name of a setting",
            Self::String => "a string",
            Self::StructName => "the struct's name",
            Self::Symbol => "a symbol",
            Self::Token => "a token",
            Self::TokenName => "the token's name",
            Self::Type => "a type",
            Self::TypeName => "`Error`, `Token` or `LexError`",
        }
    }
}

impl Hint {
    fn add_to(&self, message: Message) -> Message {
        match self {
            Self::CommaAsEnd => message.help("alternatives and declarations end with `;`"),
            Self::CommaAfterSymbol => message
                .help("an alternative ends with `;`, and its symbols are separated by spaces"),
            Self::Character(character) => {
                message.help(format!("write a string: `{}`", quoted(&character.to_string())))
            }
            Self::RustItem => {
                message.help("move it out of `grammar!`, whose actions see the items around it")
            }
            Self::MissingRuleKeyword(name) => message.help(format!("write `rule {name}`")),
            Self::MisspeltKeyword(keyword) => message.help(format!("did you mean `{keyword}`?")),
            Self::UnknownKeyword => message.help(
                "one starts with `rule`, `token`, `skip`, `pattern`, `precedence`, `layout`, `mode` or `type`",
            ),
            Self::EmptySequence => message.help("the empty sequence is written `()`"),
            Self::ActionWithoutArrow => message.help("an action follows `=>`"),
            Self::SquareBrackets => message.help("an optional part is written `(a b)?`"),
            Self::Label => message.help("a label is written before its form, as in `name:NAME`"),
            Self::UnquotedLiteral => message.help("a literal is written in double quotes"),
            Self::ChoiceAsArgument => message.help("a choice is written in parentheses: `(a | b)`"),
            Self::Arguments => message.help("a rule's arguments are written as in `name<a, b>`"),
            Self::RuleForm(name) => message
                .help(format!("a rule looks like `rule {name}: Type {{ a b => action; c; }}`")),
            Self::NameAsMatcher(name) => message
                .help(format!("a pattern is used inside a regex: `r\"(?&{name})\"`"))
                .help("for tokens from another lexer, declare `type Token = ...;`"),
        }
    }
}
