//! The steps of a parse, for those who watch one.

use crate::Span;
use crate::tables::{Production, RecoveryTables, State, Symbol, Tables};
use core::fmt::{self, Display, Formatter};

/// One step of a parse, as [`Parser::trace`](crate::Parser::trace) reports it.
///
/// It displays as `shift NUM`, `reduce sum = sum "+" NUM`, `error at ")"`, `repair: insert NUM`,
/// `repair: delete ")"` or `accept`, with symbols as the grammar writes them.
#[derive(Clone, Copy)]
pub struct Step {
    pub(crate) kind: StepKind,
    /// The production of a reduction; otherwise a symbol.
    pub(crate) subject: u16,
    pub(crate) span: Span,
    pub(crate) depth: usize,
    pub(crate) top: State,
    /// Whether a repair inserts its subject rather than deletes it.
    pub(crate) inserted: bool,
    pub(crate) tables: &'static Tables,
    pub(crate) names: &'static RecoveryTables,
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepKind {
    /// A token goes on the stack.
    Shift,
    /// The symbols of an alternative are replaced by their rule.
    Reduce,
    /// An error is found.
    Error,
    /// Recovery inserts a token, whose shift follows, or deletes a token or a symbol on the stack.
    Repair,
    /// The input is accepted.
    Accept,
}

impl Step {
    /// What it does.
    #[must_use]
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// The token or the alternative that it concerns.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The rule that is reduced to, or else the symbol that it concerns. The end of input is `$`.
    #[must_use]
    pub fn symbol(&self) -> &'static str {
        self.names.name(match self.kind {
            StepKind::Reduce => self.tables.rule(Production(self.subject)),
            _ => Symbol(self.subject),
        })
    }

    /// How many symbols are on the stack afterwards.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The state on top of the stack afterwards, numbered as in `rightmost report`.
    #[must_use]
    pub fn state(&self) -> usize {
        self.top.0.into()
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let symbol = self.symbol();
        match self.kind {
            StepKind::Shift => write!(f, "shift {symbol}"),
            StepKind::Error => write!(f, "error at {symbol}"),
            StepKind::Repair if self.inserted => write!(f, "repair: insert {symbol}"),
            StepKind::Repair => write!(f, "repair: delete {symbol}"),
            StepKind::Accept => f.write_str("accept"),
            StepKind::Reduce => {
                let production = Production(self.subject);
                write!(
                    f,
                    "reduce {symbol} ={}",
                    if self.tables.length(production) == 0 { " ()" } else { "" }
                )?;
                self.names
                    .body(production)
                    .try_for_each(|part| write!(f, " {}", self.names.name(part)))
            }
        }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Step({self} at {:?})", self.span)
    }
}

/// Whoever watches a parse. With `()`, no code for it is linked.
pub trait Observer {
    /// Whether anyone does.
    const ACTIVE: bool;
    /// What receives each step, if anything does.
    fn receiver(&mut self) -> Option<&mut dyn FnMut(Step)>;
}

impl Observer for () {
    const ACTIVE: bool = false;

    #[inline]
    fn receiver(&mut self) -> Option<&mut dyn FnMut(Step)> {
        None
    }
}

impl<F: FnMut(Step)> Observer for F {
    const ACTIVE: bool = true;

    fn receiver(&mut self) -> Option<&mut dyn FnMut(Step)> {
        Some(self)
    }
}

/// An observer, with the tables in which a step finds the names of its symbols.
pub(crate) struct Tracer<'a> {
    pub observer: &'a mut dyn FnMut(Step),
    pub names: &'static RecoveryTables,
}

impl<'a> Tracer<'a> {
    /// None if nobody watches. Then `names` is not called, and the linker can drop those tables.
    #[inline(always)]
    pub(crate) fn new(
        observer: &'a mut impl Observer,
        names: impl FnOnce() -> &'static RecoveryTables,
    ) -> Option<Self> {
        Some(Self { observer: observer.receiver()?, names: names() })
    }
}
