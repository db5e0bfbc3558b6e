//! The text that `&x` gives. Only a grammar that has a `&` keeps a [`CoveredText`] with its values.
//!
//! That text is the input at the span of `x`, unless all that `x` covers is one token that recovery
//! made up. Then it is the token's example. Spans cannot tell which token is meant, since several
//! may be inserted at one offset. So made-up tokens are known by their depth on the stack:
//!
//! ```text
//! depth    0       1      2     3
//! symbol   "let"   NAME   "="   NUM     for the input `let`, with all else inserted
//! span     0..3    3..3   3..3  3..3
//! example          `a`    `=`   `0`
//! ```
//!
//! The drivers know nothing of this. While such a token is on the stack, recovery makes each move.
//! That is slower, so only the tokens that can stand alone under a `&` are followed.

use crate::automaton::Spans;
use crate::emitted::bit;
use crate::raw::values::out_of_step;
use crate::tables::Token;
use alloc::vec::Vec;

/// The input, and the symbols on the stack that have their text from elsewhere.
pub struct CoveredText<'src> {
    pub(crate) input: &'src str,
    /// A bit for each token, which says whether it can be all that some `&x` covers.
    covered_alone: &'static [u8],
    /// The symbols whose only token is made up, from the bottom of the stack up.
    made_up: Vec<MadeUp>,
    /// How many symbols lie under those that recovery is reducing.
    base: usize,
}

struct MadeUp {
    /// How many symbols lie under it.
    depth: usize,
    example: &'static str,
}

impl<'src> CoveredText<'src> {
    /// One without an input yet.
    #[inline]
    #[must_use]
    pub fn new(covered_alone: &'static [u8]) -> Self {
        Self { input: "", covered_alone, made_up: Vec::new(), base: 0 }
    }

    /// The text of the symbols at positions `from..to` of the production that is being reduced.
    #[inline]
    #[must_use]
    pub fn of(&self, spans: Spans<'_>, from: usize, to: usize) -> &'src str {
        if !self.made_up.is_empty()
            && let Some(example) = self.example(spans.only_solid(from, to))
        {
            return example;
        }
        let span = spans.of(from, to);
        self.input.get(span.start..span.end).unwrap_or_else(|| out_of_step())
    }

    /// The example for the symbol at `position` of that production, if it is made up.
    #[cold]
    fn example(&self, position: Option<usize>) -> Option<&'static str> {
        let depth = self.base + position?;
        let found = self.made_up.iter().rfind(|symbol| symbol.depth <= depth)?;
        (found.depth == depth).then_some(found.example)
    }

    pub(crate) fn has_made_up(&self) -> bool {
        !self.made_up.is_empty()
    }

    /// Notes that a made-up token has been shifted onto `depth` symbols.
    pub(crate) fn shifted(&mut self, token: Token, depth: usize, example: &'static str) {
        // `error` has no example, and covers the text that was dropped.
        if token != Token::ERROR && bit(self.covered_alone, token.0) {
            self.made_up.push(MadeUp { depth, example });
        }
    }

    /// Notes that all but `base` symbols are about to be reduced.
    pub(crate) fn begin_reduction(&mut self, base: usize) {
        self.base = base;
    }

    /// Notes that they have been. If only one of them had tokens, `only_solid` is its position.
    pub(crate) fn end_reduction(&mut self, only_solid: Option<usize>) {
        let example = self.example(only_solid);
        self.popped(self.base);
        self.made_up.extend(example.map(|example| MadeUp { depth: self.base, example }));
    }

    /// Notes that only `depth` symbols are left.
    pub(crate) fn popped(&mut self, depth: usize) {
        while self.made_up.pop_if(|symbol| symbol.depth >= depth).is_some() {}
    }
}
