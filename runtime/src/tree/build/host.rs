//! The parser's actions when it builds a tree, and the loop that runs it between two errors.

use super::log::Log;
use super::reuse::Now;
use super::scans::Recording;
use super::stretches::Needs;
use super::{Settings, TreeGrammar};
use crate::Span;
use crate::automaton::{Cursor, Spans, Stack};
use crate::driver::{Actions, Discard, Engine, Halt, Host, decide_at_halt};
use crate::grammar::Grammar;
use crate::input::{Mark, Preview, Replay, Text};
use crate::lexer::{Accepts, Hooks, LexerState, Place};
use crate::tables::{Production, Symbol, Token};
use crate::tree::store::{Level, Offset, Part, Role};
use alloc::vec::Vec;
use core::marker::PhantomData;
use rightmost_format::trees::Kind;

/// How many bytes past a token the lexer's fast path looks: one character.
const LOOK_AHEAD: usize = 4;

pub(super) struct Builder<'a, 'src, G, V> {
    pub hooks: &'a Recording<'a, 'src, G>,
    pub text: Text<'src>,
    /// The lexer at the end of the last token, from where the gap after that is lexed.
    pub gap: Place,
    pub log: Log<'a>,
    settings: Settings,
    /// Where the next old stretch starts, at which the parser pauses to try it.
    next_old_stretch: Offset,
    /// Whether the last token has text, and the parser has not paused since.
    may_pause: bool,
    /// Whether recovery has popped symbols that are in no error node yet.
    has_popped: bool,
    /// Whether the next token to be shifted is one that recovery inserts.
    is_inserting: bool,
    /// Whether old stretches have been reused up to the end, so that there is a root already.
    is_complete: bool,
    values: PhantomData<V>,
}

/// The actions while no repair is under way, which need not ask what recovery has done.
struct Plain<'b, 'a, 'src, G, V>(&'b mut Builder<'a, 'src, G, V>);

impl<'a, 'src, G: Grammar<'src, V> + Hooks<'src> + TreeGrammar, V> Builder<'a, 'src, G, V> {
    pub fn new(
        hooks: &'a Recording<'a, 'src, G>,
        settings: Settings,
        text: &'src str,
        log: Log<'a>,
    ) -> Self {
        Self {
            hooks,
            text: Text::new(hooks.grammar.tables(), text, settings.max_depth),
            gap: Place::default(),
            log,
            settings,
            next_old_stretch: 0,
            may_pause: true,
            has_popped: false,
            is_inserting: false,
            is_complete: false,
            values: PhantomData,
        }
    }

    /// Adds the root, once recovery has accepted the input or given up.
    pub fn finish(mut self, stack: &mut Stack, is_accepted: bool) -> Vec<Part> {
        if self.is_complete {
            return self.log.stretches.parts;
        }
        self.close_popped();
        let end = self.text.as_str().len() as Offset;
        let mut kind = self.log.tables.root_kind(self.settings.start);
        if is_accepted {
            kind = self.log.take_root_kind(self.settings.start);
            self.fill_gap(end);
        } else if self.fill_with_skipped(end).is_some() {
            let level = self.log.top.up(1);
            let invalid = Kind::of_token(self.hooks.grammar.tables().invalid());
            self.write_deleted((invalid, end), level);
            self.log.write(level, Kind::ERROR.shape(), Role::Node);
        }
        self.log.write(Level::ROOT, kind.shape(), Role::Node);
        // The root must stay at its level, so this stretch is reused only on the same stack.
        self.log.stretches.keep_only(Level::ROOT);
        self.make_checkpoint(stack, LexerState::default());
        self.log.stretches.parts
    }

    /// Parses on until the parser halts, or pauses where it could make a checkpoint.
    #[inline(never)]
    fn run(&mut self, stack: &mut Stack) -> Result<(), Halt<()>> {
        let tables = self.hooks.grammar.tables();
        let mut engine = Engine { tables, stack, actions: &mut Plain(self), tracer: None };
        engine.run(|actions, stack, cursor| actions.0.read(stack, cursor))
    }

    /// Decides and follows the fork at which [`Self::run`] has halted.
    fn pass_fork(&mut self, stack: &mut Stack) -> Result<(), Halt<()>> {
        let tables = self.hooks.grammar.tables();
        let ending = decide_at_halt(tables, self.hooks, stack, &mut self.text);
        let ending = ending.ok_or(Halt::Refused)?;
        stack.note_depth_of_fork();
        let mut engine = Engine { tables, stack, actions: &mut Plain(self), tracer: None };
        let followed = engine.follow_fork(ending, |actions| actions.0.text.replay(actions.0.hooks));
        self.text.forget_ahead();
        followed
    }

    #[inline(always)]
    fn read(&mut self, stack: &mut Stack, cursor: Cursor) -> Option<Token> {
        let is_due = self.log.events.len() >= self.log.stretches.wanted_length
            || self.log.covered >= self.next_old_stretch;
        if is_due && self.may_pause {
            return None;
        }
        Some(self.text.read(self.hooks.grammar.tables(), self.hooks, stack, cursor))
    }

    /// Makes a checkpoint if one is due, and jumps over what can be reused from here.
    fn pause(&mut self, stack: &mut Stack) {
        let old = self.log.stretches.old;
        if core::mem::take(&mut self.may_pause)
            && stack.can_be_restored()
            && let Some(lexer) = self.text.state(self.log.covered as usize)
        {
            let length = self.log.events.len();
            let max_depth = self.settings.max_depth;
            let now = Now { offset: self.log.covered, stack, lexer: &lexer, max_depth };
            let run = old.run(now, self.hooks).filter(|_| self.log.stretches.may_end(length));
            if length >= if run.is_some() { 1 } else { self.log.stretches.wanted_length } {
                self.make_checkpoint(stack, lexer);
            }
            if let Some(run) = run {
                self.text.restore(old.jump(&run, stack), run.end as usize);
                self.gap = self.text.place();
                stack.read_from(run.end as usize);
                self.log.top = Level::at_depth(stack.cursor.depth());
                self.log.covered = run.end;
                self.log.stretches.pass_over(&run, stack);
                self.is_complete = run.chunks.end == old.chunks.end();
            }
        }
        let next = old.next_stretch(self.log.covered + 1);
        self.next_old_stretch = next.map_or(Offset::MAX, |next| next.0);
    }

    fn make_checkpoint(&mut self, stack: &mut Stack, lexer: LexerState) {
        self.log.meet_requests();
        let reach = self.text.take_reach().max(self.log.covered as usize + LOOK_AHEAD);
        let needs = Needs {
            consulted: stack.take_consulted().map_or(Level::NONE, Level::at_depth),
            reach: Offset::try_from(reach).unwrap_or(Offset::MAX),
            scans: self.hooks.take_calls(),
        };
        self.log.stretches.close(&self.log.events, stack, lexer, needs);
        self.log.events.clear();
    }

    fn close_popped(&mut self) {
        if core::mem::take(&mut self.has_popped) {
            self.log.close_popped();
        }
    }

    /// Shifts yacc's `error`, which stands for the text up to `end`, as an error node.
    fn shift_error(&mut self, end: Offset) {
        let has_popped = core::mem::take(&mut self.has_popped) && self.log.keep_popped();
        if self.close_error_node(has_popped, end) {
            self.log.top = self.log.top.up(1);
        } else {
            self.log.push_empty();
            self.log.write(self.log.top, Kind::ERROR.shape(), Role::Node);
        }
    }
}

impl<'src, G: Grammar<'src, V> + Hooks<'src> + TreeGrammar, V> Actions
    for Plain<'_, '_, 'src, G, V>
{
    type Error = ();

    #[inline(always)]
    fn shift(&mut self, token: Token, span: Span) -> Result<(), ()> {
        let builder = &mut *self.0;
        builder.may_pause = span.start < span.end;
        let mut end = builder.log.covered;
        if builder.may_pause {
            builder.fill_gap(span.start as Offset);
            end = span.end as Offset;
            if builder.hooks.grammar.tables().lexer.has_state() {
                builder.gap = builder.text.place();
            }
        }
        builder.log.push(Kind::of_token(token), Role::Token, end);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, _: Spans<'_>) -> Result<(), ((), Span)> {
        let grammar = self.0.hooks.grammar;
        self.0.log.reduce(grammar.tree_tables(), production, grammar.tables().length(production));
        Ok(())
    }
}

impl<'src, G: Grammar<'src, V> + Hooks<'src> + TreeGrammar, V> Actions for Builder<'_, 'src, G, V> {
    type Error = ();

    fn shift(&mut self, token: Token, span: Span) -> Result<(), ()> {
        if !core::mem::take(&mut self.is_inserting) {
            self.close_popped();
            return Plain(self).shift(token, span);
        }
        self.may_pause = false;
        if token == Token::ERROR {
            self.shift_error(span.end as Offset);
            return Ok(());
        }
        self.close_popped();
        if !span.is_empty() {
            // Recovery has taken some broken text for this token.
            self.close_error_node(false, span.end as Offset);
            self.gap = self.text.place();
        }
        self.log.push(Kind::of_token(token), Role::Missing, self.log.covered);
        Ok(())
    }

    fn reduce(&mut self, production: Production, spans: Spans<'_>) -> Result<(), ((), Span)> {
        self.close_popped();
        Plain(self).reduce(production, spans)
    }
}

impl<G, V> Discard for Builder<'_, '_, G, V> {
    fn discard(&mut self, _: Symbol) {
        self.has_popped = true;
        self.log.pop();
    }

    fn discard_error(&mut self) {}
}

impl<'src, G: Grammar<'src, V> + Hooks<'src> + TreeGrammar, V> Host<'src>
    for Builder<'_, 'src, G, V>
{
    fn text(&self) -> Option<&Text<'src>> {
        Some(&self.text)
    }

    fn text_mut(&mut self) -> Option<&mut Text<'src>> {
        Some(&mut self.text)
    }

    fn progress(&mut self) -> usize {
        self.text.position()
    }

    fn resume(&mut self, stack: &mut Stack) -> Halt<()> {
        stack.read_from(self.text.position());
        let halt = loop {
            self.pause(stack);
            if self.is_complete {
                return Halt::Accepted;
            }
            let progress = match self.run(stack) {
                Err(Halt::Refused) if stack.is_at_fork(self.hooks.grammar.tables()) => {
                    self.pass_fork(stack)
                }
                progress => progress,
            };
            if let Err(halt) = progress {
                break halt;
            }
        };
        if !matches!(halt, Halt::Accepted) {
            self.log.stretches.note_recovery();
            self.text.go_on_after_halt(stack);
        }
        halt
    }

    fn peek(&mut self, accepts: Accepts<'_>) -> (Token, Span) {
        self.text.peek(self.hooks.grammar, accepts)
    }

    fn read_ahead(&mut self, places: usize, accepts: Accepts<'_>) -> (Token, Span) {
        self.text.read_ahead(self.hooks.grammar, places, accepts)
    }

    fn take(&mut self) {
        self.text.take();
    }

    fn delete(&mut self) {
        self.text.delete();
    }

    fn insert(&mut self, token: Token, example: &'static str) {
        self.text.insert(token, example);
        self.is_inserting = true;
    }

    fn back_up(&mut self, offset: usize) {
        self.has_popped = false;
        self.log.back_up(offset as Offset);
    }

    fn end_repair(&mut self, stack: &Stack) {
        self.close_popped();
        self.log.write_states(stack);
    }

    fn preview(&mut self, search: &mut dyn FnMut(&mut dyn Preview, Mark)) {
        self.text.preview(self.hooks, search);
    }

    fn lex_error(&mut self) -> Option<()> {
        None
    }
}
