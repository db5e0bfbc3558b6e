//! The steps of a parse, for those who watch one.

use crate::Span;
use crate::details::Details;
use crate::tables::{Production, State, Symbol, Tables};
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
    pub(crate) details: &'static Details,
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
        self.details.name(match self.kind {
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
                self.details
                    .body(production)
                    .try_for_each(|part| write!(f, " {}", self.details.name(part)))
            }
        }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Step({self} at {:?})", self.span)
    }
}

/// Whoever watches a parse. With `()`, no code for it is compiled.
pub trait Observer {
    /// Whether anyone does.
    const ACTIVE: bool;
    /// Whether the spans of rules must be kept up, even if no action asks for them.
    const SPANS: bool = Self::ACTIVE;
    /// Receives a step.
    fn observe(&mut self, step: Step);
}

impl Observer for () {
    const ACTIVE: bool = false;

    fn observe(&mut self, _: Step) {}
}

impl<F: FnMut(Step)> Observer for F {
    const ACTIVE: bool = true;

    fn observe(&mut self, step: Step) {
        self(step);
    }
}

/// An observer for recovery, which reports the spans of the symbols that it drops.
pub(crate) struct WithSpans<O>(pub O);

impl<O: Observer> Observer for WithSpans<O> {
    const ACTIVE: bool = O::ACTIVE;
    const SPANS: bool = true;

    fn observe(&mut self, step: Step) {
        self.0.observe(step);
    }
}
