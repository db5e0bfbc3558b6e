//! The diagnostics of `#[node]` and of typed views.

use super::{Message, Severity, Wording};
use crate::syntax::Loc;

/// What can be wrong with `#[node]`, `nodes = ...` or the name of a view.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum NodeKind {
    /// `#[node]` stands in a grammar without `nodes = ...`.
    WithoutSetting,
    /// `nodes = ...` stands in a grammar whose tokens come from another lexer.
    WithoutLexer,
    /// A kind or the module is named by a Rust keyword.
    Keyword { word: String, can_be_raw: bool },
    /// The module has the name of the struct.
    ModuleIsStruct { name: String },
    /// A label has the name of something that every view has.
    LabelIsMember { label: String },
    /// A kind has such a name.
    KindIsMember { name: String },
    /// The name of a rule is no name for a type in CamelCase.
    NoTypeName { rule: String, origin: ViewOrigin },
    /// The type of a rule has the name of another type.
    Clash { name: String, rule: String, origin: ViewOrigin, first: (ViewOrigin, Loc) },
}

/// Why the module of views has a type.
#[derive(Clone, Copy, Debug)]
pub enum ViewOrigin {
    /// `#[node]` names it.
    Kind,
    /// An entry point does not always make exactly one node, so its root is named after it.
    Root,
    /// A rule comes to one node of several kinds.
    Enum,
}

impl ViewOrigin {
    fn noun(self) -> &'static str {
        match self {
            Self::Kind => "kind",
            Self::Root => "root",
            Self::Enum => "enum",
        }
    }
}

impl Wording for NodeKind {
    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn message(&self) -> Message {
        match self {
            Self::WithoutSetting => Message::new("`#[node]` needs a module for its views")
                .help("write `#[grammar(nodes = syntax)]` on the struct"),
            Self::WithoutLexer => {
                Message::new("a syntax tree needs the built-in lexer, but there is a `type Token`")
                    .help("remove `nodes` and each `#[node]`, or let the tokens match text")
            }
            Self::Keyword { word, can_be_raw } => {
                let message =
                    Message::new(format!("this is a Rust name, and `{word}` is a keyword"));
                message.help(match can_be_raw {
                    true => format!("rename it, or write `r#{word}`"),
                    false => "rename it".into(),
                })
            }
            Self::ModuleIsStruct { name } => {
                Message::new(format!("the struct and the module of views are both named `{name}`"))
                    .help("rename the module, as in `nodes = syntax`")
            }
            Self::LabelIsMember { label } => Message::new(format!(
                "a label becomes a method of a view, and every view already has `{label}`"
            ))
            .help("rename this label"),
            Self::KindIsMember { name } => {
                Message::new(format!("a kind cannot be named `{name}`, which every view has"))
                    .help("rename this kind")
            }
            Self::NoTypeName { rule, origin } => Message::new(format!(
                "the {} of `{rule}` is named in CamelCase, and that gives no name for a type",
                origin.noun()
            ))
            .help("rename this rule"),
            Self::Clash { name, rule, origin, first: (other, loc) } => {
                let message = Message::new(format!(
                    "the {} of `{rule}` would be `{name}`, and that name is taken",
                    origin.noun()
                ));
                let message = message.related(*loc, format!("the {} `{name}` is", other.noun()));
                match other {
                    ViewOrigin::Kind => message.help("rename this rule, or that kind"),
                    _ => message.help("rename one of the two rules"),
                }
            }
        }
    }
}
