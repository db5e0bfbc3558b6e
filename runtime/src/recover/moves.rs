//! The moves by which recovery changes the real stack and the input, each with its repair.

use super::failure::MadeUp;
use super::ledger::Words;
use super::wording::without_margin;
use super::{Recovery, Stop};
use crate::Span;
use crate::automaton::{Outcome, StateStack, advance};
use crate::driver::{Engine, Halt, describe, take_choice};
use crate::error::{Repair, excerpt};
use crate::tables::{Production, State, Symbol, Token};
use crate::trace::{Step, StepKind};
use alloc::string::String;
use alloc::vec::Vec;
use rightmost_format::Action;

/// Where the token that is fed to the parser comes from.
pub(super) enum Source {
    /// It is the one that was peeked at.
    Input,
    /// It is `error`, or a token that `error` has left over.
    Unreported,
    /// It is inserted, and the message says so in these words.
    Inserted(String),
}

/// Whether the top symbol of the stack has a value on the value stack, if its type has values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Present,
    /// An action that failed has used it up.
    Lost,
}

/// A symbol that has been popped.
pub(super) struct Popped {
    pub symbol: Symbol,
    pub span: Span,
    has_insertions: bool,
}

impl Recovery<'_, '_, '_> {
    pub(super) fn accepts(&mut self, token: Token) -> bool {
        self.engine.stack.probe(self.engine.tables).can_take(token)
    }

    /// The next token, which stays next. It may be invalid.
    pub(super) fn look(&mut self) -> (Token, Span) {
        let mut probe = self.engine.stack.probe(self.engine.tables);
        self.engine.actions.peek(&mut |token| probe.can_take(token))
    }

    /// Shifts the token that was peeked at.
    pub(super) fn take(&mut self, token: Token, span: Span) -> Result<(), Stop> {
        if self.is_mending {
            self.engine.actions.end_repair(self.engine.stack);
        }
        self.engine.actions.act_on_skips();
        self.feed(token, span, Source::Input)
    }

    pub(super) fn insert(&mut self, token: Token) -> Result<(), Stop> {
        let at = self.engine.stack.end();
        let span = Span::new(at, at);
        let source = match token {
            Token::ERROR => Source::Unreported,
            _ => Source::Inserted(self.word_insertion(token)),
        };
        self.trace_insertion(token, span);
        self.feed(token, span, source)
    }

    pub(super) fn trace_insertion(&mut self, token: Token, span: Span) {
        let as_insertion = |step| Step { inserted: true, ..step };
        self.engine.trace_edited(StepKind::Repair, token.0, span, as_insertion);
    }

    /// Passes over the token that was peeked at as though it were not there.
    pub(super) fn delete(&mut self, token: Token, span: Span) {
        self.credit_deletion_of(Symbol(token.0), self.describe(token, span), span);
        self.engine.actions.delete();
        self.passed(token, span);
    }

    /// Passes over that token, but enters or leaves the modes that it does.
    pub(super) fn skip(&mut self, token: Token, span: Span) {
        match self.engine.actions.text_mut() {
            Some(text) => text.skip(),
            None => self.engine.actions.take(),
        }
        self.passed(token, span);
    }

    /// Notes that the input has been passed over up to the end of `span`.
    pub(super) fn passed(&mut self, token: Token, span: Span) {
        self.is_mending = true;
        self.repaired_up_to = self.repaired_up_to.max(span.end);
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    /// Has the next token read from `offset` on. The input must be text.
    pub(super) fn move_to(&mut self, offset: usize) {
        if let Some(text) = self.engine.actions.text_mut() {
            text.jump_to(offset);
        }
    }

    pub(super) fn describe(&self, token: Token, span: Span) -> String {
        describe(self.engine.tables, self.engine.actions.text(), token, span)
    }

    pub(super) fn credit_deletion(&mut self, found: String, span: Span) {
        self.ledger.credit(Repair::Deleted { found, span }, Words::Deletion);
    }

    /// The same for a symbol, which is called by its name if the lexer has supplied it.
    pub(super) fn credit_deletion_of(&mut self, symbol: Symbol, found: String, span: Span) {
        let tables = self.engine.tables;
        if !tables.lexer.is_supplied(Token(symbol.0)) {
            return self.credit_deletion(found, span);
        }
        let found = tables.name(Token(symbol.0));
        let words = Words::Own(alloc::format!("deleted {found}"));
        self.ledger.credit(Repair::Deleted { found: found.into(), span }, words);
    }

    /// Pops the top symbol.
    pub(super) fn pop_symbol(&mut self, value: Value) -> Popped {
        let stack = &mut *self.engine.stack;
        let span = stack.top_span(1);
        let symbol = self.engine.tables.entered_by(stack.cursor.state());
        let depth = stack.cursor.depth();
        stack.pop();
        let has_insertions = self.ledger.popped(stack.end(), depth);
        if let Some(covered) = self.engine.actions.covered_text() {
            covered.popped(depth - 1);
        }
        if let Some(text) = self.engine.actions.text_mut() {
            text.forget(Token(symbol.0));
        }
        if value == Value::Present {
            self.engine.actions.discard(symbol);
        }
        self.is_mending = true;
        self.engine.trace(StepKind::Repair, symbol.0, span);
        Popped { symbol, span, has_insertions }
    }

    /// Pops all but `kept` states, and credits their deletion.
    pub(super) fn pop_to(&mut self, kept: usize) {
        let mut all = Vec::new();
        while self.engine.stack.cursor.depth() >= kept {
            all.push(self.pop_symbol(Value::Present));
        }
        for Popped { symbol, span, has_insertions } in all.into_iter().rev() {
            let is_rule = symbol.0 > self.engine.tables.invalid().0;
            // Another lexer may give a token an empty span.
            if !span.is_empty() || !(is_rule || has_insertions || symbol.0 == Token::ERROR.0) {
                self.credit_deletion_of(symbol, self.describe_symbol(symbol, span), span);
            }
        }
    }

    pub(super) fn describe_symbol(&self, symbol: Symbol, span: Span) -> String {
        match self.engine.actions.text() {
            Some(text) => excerpt(without_margin(&text.as_str()[span])),
            None if symbol.0 < self.engine.tables.invalid().0 => {
                self.describe(Token(symbol.0), span)
            }
            None => self.recovery_tables.name(symbol).into(),
        }
    }

    /// Makes the reductions that need no lookahead.
    pub(super) fn settle(&mut self) -> Result<(), Stop> {
        let tables = self.engine.tables;
        match advance(tables, &mut Feeding { recovery: self, source: None }, Token::UNREAD) {
            Ok(_) => Ok(()),
            Err(halt) => Err(self.stop(halt)),
        }
    }

    /// Shifts a token that is known to be viable. If an action fails before the shift, the token
    /// is still to come.
    pub(super) fn feed(&mut self, token: Token, span: Span, source: Source) -> Result<(), Stop> {
        if self.engine.stack.tokens_to_follow().first().is_some_and(|&next| next != token) {
            self.end_fork();
        }
        self.engine.stack.offer(token, span);
        match (Feeding { recovery: self, source: Some(source) }).take(token) {
            Ok(()) => {
                self.engine.stack.note_followed();
                self.end_fork_of_repair();
                self.settle()
            }
            Err(halt) => {
                if let Halt::Accepted = halt {
                    self.engine.trace(StepKind::Accept, token.0, span);
                }
                Err(self.stop(halt))
            }
        }
    }

    /// Readies the lexeme of the lookahead, which is about to be shifted.
    fn provide(&mut self, token: Token, source: Source) {
        self.invalid = None;
        let span = self.engine.stack.latest();
        let depth = self.engine.stack.cursor.depth() + 1;
        if let Source::Input = source {
            self.is_mending = false;
            self.attempts = 0;
            self.quiet = self.quiet.saturating_sub(1);
            return self.engine.actions.take();
        }
        let text = self.recovery_tables.example(token).unwrap_or("");
        self.engine.actions.insert(token, text);
        if let Some(covered) = self.engine.actions.covered_text() {
            covered.shifted(token, depth - 1, text);
        }
        self.is_mending = true;
        self.repaired_up_to = self.repaired_up_to.max(span.end);
        if let Source::Inserted(words) = source {
            let name = self.engine.tables.name(token);
            let repair = Repair::Inserted { token: name, text, at: span.start };
            self.ledger.credit_insertion(repair, Words::Own(words), span.end, depth);
            self.note_made_up(token, MadeUp { at: span.start, depth });
        }
    }
}

/// The engine's stack while recovery feeds it, which keeps the ledger informed.
struct Feeding<'r, 'a, 'h, 'src> {
    recovery: &'r mut Recovery<'a, 'h, 'src>,
    source: Option<Source>,
}

impl Feeding<'_, '_, '_, '_> {
    /// Reduces until `token` can be shifted, and shifts it, which uses up the source.
    fn take(&mut self, token: Token) -> Result<(), Halt<()>> {
        let tables = self.recovery.engine.tables;
        while self.source.is_some() {
            match advance(tables, self, token)? {
                Outcome::Shifted => {}
                Outcome::Accepted => return Err(Halt::Accepted),
                Outcome::Refused | Outcome::NeedsLookahead => {
                    let action = self.choice().ok_or(Halt::Refused)??;
                    take_choice(tables, self, token, action)?;
                }
            }
        }
        Ok(())
    }

    /// The action to take if the stack is at a fork, which is decided first unless it has been.
    fn choice(&mut self) -> Option<Result<Action, Halt<()>>> {
        let recovery = &mut *self.recovery;
        let tables = recovery.engine.tables;
        if recovery.engine.stack.is_at_fork(tables)
            && recovery.engine.stack.tokens_to_follow().is_empty()
            && let Err(halt) = recovery.decide_fork(self.source.as_ref()?)
        {
            return Some(Err(halt));
        }
        recovery.engine.stack.next_choice(tables).map(Ok)
    }
}

impl StateStack for Feeding<'_, '_, '_, '_> {
    type Stop = Halt<()>;

    fn top(&self) -> State {
        self.recovery.engine.stack.cursor.state()
    }

    fn pop(&mut self, production: Production, length: usize) -> Result<State, Halt<()>> {
        let Engine { stack, actions, .. } = &mut self.recovery.engine;
        let mut only_solid = None;
        if let Some(covered) = actions.covered_text() {
            covered.begin_reduction(stack.cursor.depth() - length);
            only_solid = stack.spans(stack.cursor, length).only_solid(0, length);
        }
        let below = self.recovery.engine.make_move(|it| it.pop(production, length))?;
        if let Some(covered) = self.recovery.engine.actions.covered_text() {
            covered.end_reduction(only_solid);
        }
        let stack = &self.recovery.engine.stack;
        self.recovery.ledger.reduced(stack.end(), stack.cursor.depth());
        Ok(below)
    }

    fn goto(&mut self, production: Production, target: State) -> Result<(), Halt<()>> {
        self.recovery.engine.make_move(|it| it.goto(production, target))
    }

    fn shift(&mut self, token: Token, target: State) -> Result<(), Halt<()>> {
        if let Some(source) = self.source.take() {
            self.recovery.provide(token, source);
        }
        self.recovery.engine.make_move(|it| it.shift(token, target))
    }
}
