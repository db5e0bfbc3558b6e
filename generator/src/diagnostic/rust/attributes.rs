//! Attributes that are unknown, misplaced or malformed.

use crate::diagnostic::{Message, listed, nearest};
use crate::syntax::ATTRIBUTES;

/// What is wrong with an attribute.
#[derive(Clone, Copy, Debug)]
pub enum AttributeFault {
    /// It means nothing in a grammar.
    Unknown,
    /// It means something, but not on this.
    Misplaced(AttributeTarget),
    /// It is given twice.
    Repeated,
    /// Its arguments have the wrong form.
    Malformed,
}

/// What an attribute can stand on.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each is")]
pub enum AttributeTarget {
    Alternative,
    Brackets,
    ImpliedToken,
    Layout,
    LayoutToken,
    Level,
    Mode,
    OutsideToken,
    Pattern,
    Precedence,
    Rule,
    Skip,
    Struct,
    Token,
    Type,
}

pub(super) fn message(name: &str, fault: AttributeFault) -> Message {
    match fault {
        AttributeFault::Unknown => {
            let all = format!("remove it; the attributes are {}", listed(ATTRIBUTES));
            Message::new(format!("there is no attribute `{name}` in a grammar"))
                .suggest(nearest(name, ATTRIBUTES), all)
        }
        AttributeFault::Misplaced(target) => {
            Message::new(format!("`#[{name}]` cannot stand on {}", target.phrase()))
                .help(format!("it belongs on {}", home(name)))
        }
        AttributeFault::Repeated => {
            Message::new(format!("`#[{name}]` is given twice")).help("remove one of the two")
        }
        AttributeFault::Malformed => Message::new(format!("malformed `{name}` attribute"))
            .help(format!("write it as in `#[{name}{}]`", sample_arguments(name))),
    }
}

/// Where the attribute may stand.
fn home(name: &str) -> &'static str {
    match name {
        "grammar" | "derive" => "the struct",
        "cfg" => "a whole declaration, an alternative or a precedence level",
        "name" => "a token or a rule",
        "ignore_case" => "a token; for all literals write `#[grammar(ignore_case)]` on the struct",
        "scan" | "nested" | "until" | "push" | "pop" | "when" | "followed_by"
        | "not_followed_by" | "line_start" => "a `token` or `skip` that matches text",
        "contextual" => "a token that matches text",
        "example" | "repair" => "a token that the input can hold",
        "implied" => "a token without a pattern, in a grammar with the built-in lexer",
        "span" => "a rule, an alternative, or a `token` or `skip` that matches text",
        "inline" => "a rule",
        "node" => "an alternative, a rule or a `skip`",
        "prec" | "yield_to" | "fork" => "an alternative",
        _ => "a `pub rule`, which becomes a method",
    }
}

fn sample_arguments(name: &str) -> &'static str {
    match name {
        "grammar" => "(algorithm = lalr)",
        "name" => "(\"a number\")",
        "scan" => "(function)",
        "nested" | "until" => "(\"*/\")",
        "followed_by" => "(\"(\")",
        "not_followed_by" => "(r\"[a-z]\")",
        "when" => "(|text| condition)",
        "push" => "(mode)",
        "example" => "(\"0\")",
        "repair" => "(prefer)",
        "prec" => "(NAME)",
        "node" => "(Name)",
        "yield_to" => "(\"else\")",
        "fork" => "(\"(\", \"[\")",
        "implied" => "(line_break, end, \"}\")",
        "cfg_attr" => "(condition, attribute)",
        _ => "",
    }
}

impl AttributeTarget {
    fn phrase(self) -> &'static str {
        match self {
            Self::Alternative => "an alternative",
            Self::Brackets => "`brackets`",
            Self::ImpliedToken => "an implied token",
            Self::Layout => "`layout`",
            Self::LayoutToken => "a token of `layout`",
            Self::Level => "a precedence level",
            Self::Mode => "a mode",
            Self::OutsideToken => "a token from another lexer",
            Self::Pattern => "a pattern",
            Self::Precedence => "the precedence table",
            Self::Rule => "a rule",
            Self::Skip => "`skip`",
            Self::Struct => "the struct",
            Self::Token => "a token",
            Self::Type => "a type",
        }
    }
}
