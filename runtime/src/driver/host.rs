//! A grammar, its values and its input as one object without their types.

use super::engine::{Actions, Engine};
use super::halt::Halt;
use super::run::{TextGrammar, TokenGrammar};
use super::skips::act_on_skips;
use crate::Span;
use crate::automaton::{Spans, Stack};
use crate::covered::CoveredText;
use crate::error::Error;
use crate::grammar::Grammar;
use crate::input::{Input, Mark, Preview, Text, Tokens};
use crate::lexer::Accepts;
use crate::raw::values::out_of_step;
use crate::tables::{Production, Symbol, Token};
use crate::trace::StepKind;
use alloc::collections::VecDeque;

/// What a token of another lexer counts as in [`Host::progress`].
const BYTES_PER_TOKEN: usize = 4;

/// All that tracing and recovery do with a grammar and its input. The errors of actions and of
/// another lexer stay in the host, in order, and `()` stands for each.
pub(crate) trait Host<'src>: Actions<Error = ()> + Discard {
    /// The input, unless another lexer gives the tokens.
    fn text(&self) -> Option<&Text<'src>>;
    /// The same, to move about in.
    fn text_mut(&mut self) -> Option<&mut Text<'src>>;
    /// Where `&x` has its text from, if actions run and the grammar has a `&`.
    fn covered_text(&mut self) -> Option<&mut CoveredText<'src>> {
        None
    }
    /// Gives `&x` the input, before the parse starts.
    fn lend_text(&mut self)
    where
        Self: Sized,
    {
        if let Some(text) = self.text().map(Text::as_str)
            && let Some(covered) = self.covered_text()
        {
            covered.input = text;
        }
    }
    /// About how many bytes of input have been read.
    fn progress(&mut self) -> usize;
    /// Runs the drivers until they halt. A lookahead that is refused is put back in the input.
    fn resume(&mut self, stack: &mut Stack) -> Halt<()>;

    /// The next token, which stays next.
    fn peek(&mut self, accepts: Accepts<'_>) -> (Token, Span);
    /// The token so many places after the next one, for a fork. See [`Text::read_ahead`].
    fn read_ahead(&mut self, places: usize, accepts: Accepts<'_>) -> (Token, Span);
    /// Runs the actions of the skips before the token that was peeked at. Taking or deleting that
    /// token does so too.
    fn act_on_skips(&mut self) {}
    /// Finds the skips from that token up to `end`, where a repair is to jump, for their actions.
    fn note_skips(&mut self, _end: usize) {}
    /// Moves past the token that was peeked at. The next shift gets its lexeme.
    fn take(&mut self);
    /// Moves past that token as though it were not there.
    fn delete(&mut self);
    /// Acts as though `token` came next, with the text `example`. The next shift gets its lexeme.
    fn insert(&mut self, token: Token, example: &'static str);
    /// Learns that the tokens which have just been popped will be read again, from `offset` on.
    fn back_up(&mut self, _offset: usize) {}
    /// Learns that a repair has left `stack`, and that a token of the input is shifted next.
    fn end_repair(&mut self, _stack: &Stack) {}
    /// Lends `search` a view of what is to come.
    fn preview(&mut self, search: &mut dyn FnMut(&mut dyn Preview, Mark));
    /// The other lexer's error for the invalid token that was peeked at, if it has one.
    fn lex_error(&mut self) -> Option<()>;
}

/// Drops values and errors.
pub(crate) trait Discard {
    /// Drops the value of the topmost symbol, if it has one.
    fn discard(&mut self, symbol: Symbol);
    /// Drops the error of the action that failed last, which will not be reported.
    fn discard_error(&mut self);
}

impl<'src> Engine<'_, dyn Host<'src> + '_> {
    /// Parses all of the input one token at a time, stopping at the first error.
    pub(crate) fn parse(&mut self) -> Result<(), Error<()>> {
        let mut progress = self.run_to_next_token();
        while progress.is_ok() {
            let accepts = &mut |token| self.stack.probe(self.tables).can_take(token);
            let (token, span) = self.actions.peek(accepts);
            self.actions.take();
            progress = match self.feed(token, span) {
                Err(Halt::Refused) if self.stack.is_at_fork(self.tables) => self.pass_fork(),
                progress => progress,
            };
        }
        match progress {
            Ok(()) | Err(Halt::Accepted) => Ok(()),
            Err(halt) => Err(self.error(halt)),
        }
    }

    /// The error for `halt`, of which the observer is told too.
    pub(crate) fn error(&mut self, halt: Halt<()>) -> Error<()> {
        let token = self.stack.latest_token();
        let is_invalid = matches!(halt, Halt::Refused) && token == self.tables.invalid();
        let lex_error = is_invalid.then(|| self.actions.lex_error()).flatten();
        let error = halt.into_error(self.tables, self.stack, self.actions.text(), || lex_error);
        self.trace(StepKind::Error, token.0, error.span());
        error
    }
}

/// A grammar at work on an input of type `I`.
pub(crate) struct Hosted<'a, 'src, G: Grammar<'src, V>, V, I> {
    grammar: &'a mut G,
    values: &'a mut V,
    input: I,
    /// The lexeme for the next shift.
    lexeme: Option<G::Lexeme>,
    errors: VecDeque<G::Error>,
}

impl<'a, 'src, G: Grammar<'src, V>, V, I> Hosted<'a, 'src, G, V, I> {
    pub(crate) fn new(grammar: &'a mut G, values: &'a mut V, input: I) -> Self {
        Self { grammar, values, input, lexeme: None, errors: VecDeque::new() }
    }

    /// `error` with its real cause. Errors must come here in the order in which they arose.
    pub(crate) fn restore(&mut self, error: Error<()>) -> Error<G::Error> {
        error.map_action(|()| self.errors.pop_front().unwrap_or_else(|| out_of_step()))
    }
}

impl<'src, G: Grammar<'src, V>, V, I> Actions for Hosted<'_, 'src, G, V, I> {
    type Error = ();

    fn shift(&mut self, token: Token, span: Span) -> Result<(), ()> {
        let shifted = self.grammar.shift(self.values, token, span, self.lexeme.lexeme(span));
        shifted.map_err(|error| self.errors.push_back(error))
    }

    fn reduce(&mut self, production: Production, spans: Spans<'_>) -> Result<(), ((), Span)> {
        let reduced = self.grammar.reduce(self.values, production, spans);
        reduced.map_err(|(error, span)| (self.errors.push_back(error), span))
    }
}

impl<'src, G: Grammar<'src, V>, V, I> Discard for Hosted<'_, 'src, G, V, I> {
    fn discard(&mut self, symbol: Symbol) {
        self.grammar.discard(self.values, symbol);
    }

    fn discard_error(&mut self) {
        self.errors.pop_back();
    }
}

impl<'src, G: TextGrammar<'src, V>, V> Host<'src> for Hosted<'_, 'src, G, V, Text<'src>> {
    fn text(&self) -> Option<&Text<'src>> {
        Some(&self.input)
    }

    fn text_mut(&mut self) -> Option<&mut Text<'src>> {
        Some(&mut self.input)
    }

    fn covered_text(&mut self) -> Option<&mut CoveredText<'src>> {
        self.grammar.covered_text(self.values)
    }

    fn progress(&mut self) -> usize {
        self.input.position()
    }

    fn resume(&mut self, stack: &mut Stack) -> Halt<()> {
        stack.read_from(self.input.position());
        let halt = self.grammar.resume(self.values, stack, &mut self.input);
        if !matches!(halt, Halt::Accepted) {
            self.input.go_on_after_halt(stack);
        }
        halt.map(|error| self.errors.push_back(error))
    }

    fn peek(&mut self, accepts: Accepts<'_>) -> (Token, Span) {
        self.input.peek(self.grammar, accepts)
    }

    fn read_ahead(&mut self, places: usize, accepts: Accepts<'_>) -> (Token, Span) {
        self.input.read_ahead(self.grammar, places, accepts)
    }

    fn act_on_skips(&mut self) {
        let position = self.input.position();
        act_on_skips(self.grammar, &mut self.input, position);
    }

    fn note_skips(&mut self, end: usize) {
        if const { G::ACTS_ON_SKIPS } {
            self.input.note_skips(self.grammar, end);
        }
    }

    fn take(&mut self) {
        self.act_on_skips();
        self.lexeme = Some(self.input.take());
    }

    fn delete(&mut self) {
        self.act_on_skips();
        self.input.delete();
    }

    fn insert(&mut self, token: Token, example: &'static str) {
        self.input.insert(token, example);
        self.lexeme = Some(example);
    }

    fn preview(&mut self, search: &mut dyn FnMut(&mut dyn Preview, Mark)) {
        self.input.preview(self.grammar, search);
    }

    fn lex_error(&mut self) -> Option<()> {
        None
    }
}

impl<'src, G: TokenGrammar<'src, V>, V> Host<'src>
    for Hosted<'_, 'src, G, V, Tokens<'_, 'src, G, V>>
{
    fn text(&self) -> Option<&Text<'src>> {
        None
    }

    fn text_mut(&mut self) -> Option<&mut Text<'src>> {
        None
    }

    fn progress(&mut self) -> usize {
        self.input.count().saturating_mul(BYTES_PER_TOKEN)
    }

    fn resume(&mut self, stack: &mut Stack) -> Halt<()> {
        let halt = self.grammar.resume(self.values, stack, &mut self.input);
        if stack.cursor.has_lookahead() {
            self.input.unread(stack.latest());
        }
        halt.map(|error| self.errors.push_back(error))
    }

    fn peek(&mut self, _: Accepts<'_>) -> (Token, Span) {
        self.input.peek(self.grammar, 0)
    }

    fn read_ahead(&mut self, places: usize, _: Accepts<'_>) -> (Token, Span) {
        self.input.peek(self.grammar, places)
    }

    fn take(&mut self) {
        self.lexeme = Some(self.input.take(self.grammar).2);
    }

    fn delete(&mut self) {
        self.input.take(self.grammar);
    }

    fn insert(&mut self, _: Token, _: &'static str) {
        self.lexeme = Some(self.grammar.blank());
    }

    fn preview(&mut self, search: &mut dyn FnMut(&mut dyn Preview, Mark)) {
        self.input.preview(self.grammar, search);
    }

    fn lex_error(&mut self) -> Option<()> {
        self.input.take_error().map(|error| self.errors.push_back(error))
    }
}
