//! Errors and warnings as data. The macro and the command print the same ones.
//!
//! A pass reports a [`Diagnostic`]: a place, and a *kind* that holds the facts, such as names,
//! counts and other places. The pass writes no sentence. Each area has one enum of kinds, in a file
//! of this folder, and that file alone puts them into words, as a [`Message`].
//!
//! # Adding a kind
//!
//! 1. Add a variant to the enum of its area. Its fields are facts, not ready-made sentences.
//! 2. Word it in that enum's [`Wording::message`]. If it is a warning, say so in
//!    [`Wording::severity`].
//! 3. Report it: `Diagnostic::new(loc, LimitKind::DirectDriver { states, limit })`.
//! 4. Give it a snapshot in `tests/ui`.
//!
//! The command has kinds of its own, which stay out of the macro's build: it implements
//! [`Wording`] for them and reports them with [`Diagnostic::external`].

mod conflicts;
mod labels;
mod lexer;
mod limits;
mod message;
mod nodes;
mod phrases;
mod regex;
mod rules;
mod rust;
mod supplied;
#[cfg(feature = "yacc")]
mod yacc;

pub use conflicts::*;
pub use labels::*;
pub use lexer::*;
pub use limits::*;
pub use message::{Message, Note};
pub use nodes::*;
pub use phrases::*;
pub use regex::*;
pub use rules::*;
pub use rust::*;
pub use supplied::*;
#[cfg(feature = "yacc")]
pub use yacc::*;

use crate::syntax::Loc;
use std::fmt::Debug;
use std::sync::Arc;

/// One thing to tell the author of a grammar.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The place at fault. Any other place that matters is in the kind.
    pub loc: Loc,
    /// What is wrong there.
    pub kind: Kind,
}

impl Diagnostic {
    /// A diagnostic of one of the generator's kinds.
    pub fn new(loc: Loc, kind: impl Into<Kind>) -> Self {
        Self { loc, kind: kind.into() }
    }

    /// A diagnostic of a kind that another crate defines.
    pub fn external(loc: Loc, kind: impl Wording + 'static) -> Self {
        Self { loc, kind: Kind::External(Arc::new(kind)) }
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.kind.wording().severity() == Severity::Error
    }

    /// The diagnostic in words, safe to print: control characters are escaped.
    pub fn message(&self) -> Message {
        self.kind.wording().message().escaped()
    }
}

/// Two diagnostics are equal if their reader cannot tell them apart.
impl PartialEq for Diagnostic {
    fn eq(&self, other: &Self) -> bool {
        self.loc == other.loc
            && self.is_error() == other.is_error()
            && self.message() == other.message()
    }
}

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The grammar cannot be used.
    Error,
    /// The grammar works, but probably not as its author meant.
    Warning,
}

/// How the kinds of one area are put into words.
pub trait Wording: Debug + Send + Sync {
    /// Whether this kind stops the build.
    fn severity(&self) -> Severity;

    /// The words. [`Diagnostic::message`] escapes their control characters, but for the line ends
    /// in a note. So a note that quotes the author's text passes it through [`visible`].
    fn message(&self) -> Message;
}

/// What a diagnostic is about, by area.
#[derive(Clone, Debug)]
pub enum Kind {
    /// The syntax of `grammar!`.
    Rust(RustKind),
    /// A yacc file.
    #[cfg(feature = "yacc")]
    Yacc(YaccKind),
    /// Names, rules and precedence.
    Rule(RuleKind),
    /// Labels.
    Label(LabelKind),
    /// `#[node]` and typed views.
    Node(NodeKind),
    /// Literals, regexes and modes.
    Lexer(LexerKind),
    /// `layout` and `#[implied]`.
    Supplied(SuppliedKind),
    /// Conflicts.
    Conflict(ConflictKind),
    /// A grammar that is too large.
    Limit(LimitKind),
    /// A kind that another crate defines.
    External(Arc<dyn Wording>),
}

impl Kind {
    fn wording(&self) -> &dyn Wording {
        match self {
            Self::Rust(kind) => kind,
            #[cfg(feature = "yacc")]
            Self::Yacc(kind) => kind,
            Self::Rule(kind) => kind,
            Self::Label(kind) => kind,
            Self::Node(kind) => kind,
            Self::Lexer(kind) => kind,
            Self::Supplied(kind) => kind,
            Self::Conflict(kind) => kind,
            Self::Limit(kind) => kind,
            Self::External(kind) => kind.as_ref(),
        }
    }
}

impl From<RustKind> for Kind {
    fn from(kind: RustKind) -> Self {
        Self::Rust(kind)
    }
}

#[cfg(feature = "yacc")]
impl From<YaccKind> for Kind {
    fn from(kind: YaccKind) -> Self {
        Self::Yacc(kind)
    }
}

impl From<RuleKind> for Kind {
    fn from(kind: RuleKind) -> Self {
        Self::Rule(kind)
    }
}

impl From<LabelKind> for Kind {
    fn from(kind: LabelKind) -> Self {
        Self::Label(kind)
    }
}

impl From<NodeKind> for Kind {
    fn from(kind: NodeKind) -> Self {
        Self::Node(kind)
    }
}

impl From<LexerKind> for Kind {
    fn from(kind: LexerKind) -> Self {
        Self::Lexer(kind)
    }
}

impl From<SuppliedKind> for Kind {
    fn from(kind: SuppliedKind) -> Self {
        Self::Supplied(kind)
    }
}

impl From<ConflictKind> for Kind {
    fn from(kind: ConflictKind) -> Self {
        Self::Conflict(kind)
    }
}

impl From<LimitKind> for Kind {
    fn from(kind: LimitKind) -> Self {
        Self::Limit(kind)
    }
}
