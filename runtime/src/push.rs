//! A parser that its caller feeds.

use crate::Span;
use crate::automaton::{Stack, expected_names};
use crate::driver::{Engine, Halt, TokenGrammar, Typed};
use crate::error::{Error, ErrorKind, Report};
use crate::input::{Classifier, Sealed, TokenItem};
use crate::raw::values::out_of_step;
use crate::tables::Token;
use crate::trace::{Observer, StepKind, Tracer};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A parser that is fed one token at a time. Its type arguments are not API.
///
/// ```
/// enum Tok { Num(u32), Plus }
///
/// rightmost::grammar! {
///     struct Sum;
///     type Token = Tok;
///     token NUM: u32 = Tok::Num(value);
///     token "+" = Tok::Plus;
///     pub rule sum: u32 { NUM; sum "+" NUM => |a, b| a + b; }
/// }
///
/// let mut grammar = Sum;
/// let mut parser = grammar.sum().push();
/// parser.feed(Tok::Num(1))?;
/// assert_eq!(parser.expected(), ["`+`", "end of input"]);
/// parser.feed(Tok::Plus)?;
/// parser.feed(Tok::Num(2))?;
/// assert_eq!(parser.finish()?, 3);
/// # Ok::<(), rightmost::Error>(())
/// ```
#[must_use = "call `finish` for the result"]
pub struct PushParser<'p, 'src, G: TokenGrammar<'src, V>, V, T, O = ()> {
    grammar: &'p mut G,
    values: V,
    stack: Stack,
    observer: O,
    classifier: Classifier<G::Error>,
    finish: fn(&mut V) -> T,
    /// The tokens that an open fork has read after its own, which is the stack's lookahead.
    held: VecDeque<(Token, Span, G::Lexeme)>,
    /// The lexeme of the lookahead.
    lexeme: Option<G::Lexeme>,
    /// Where it stopped. Set while actions run, so that it holds after one has panicked.
    stopped: Option<Span>,
}

impl<'p, 'src, G: TokenGrammar<'src, V>, V, T, O: Observer> PushParser<'p, 'src, G, V, T, O> {
    pub(crate) fn new(
        grammar: &'p mut G,
        stack: Stack,
        observer: O,
        finish: fn(&mut V) -> T,
    ) -> Self {
        let values = grammar.values();
        Self {
            grammar,
            values,
            stack,
            observer,
            classifier: Classifier::new(),
            finish,
            held: VecDeque::new(),
            lexeme: None,
            stopped: None,
        }
    }

    /// Takes one token, and runs every action that needs no further one. See [`TokenItem`].
    ///
    /// While a `#[fork]` is open, tokens are held back, and their actions run once it is decided.
    ///
    /// # Errors
    ///
    /// As for [`parse_tokens`](crate::Parser::parse_tokens). After an error, every call gives
    /// [`ErrorKind::Stopped`].
    pub fn feed<Shape: Sealed>(
        &mut self,
        item: impl TokenItem<G::Token, G::LexError, Shape>,
    ) -> Result<(), Error<G::Error>> {
        self.check_running()?;
        match self.classifier.classify(self.grammar, item) {
            Some((token, span, lexeme)) => self.take(token, span, lexeme),
            None => Ok(()),
        }
    }

    /// Exactly the tokens that can come next, named as in [`Error::expected`]; none after an error.
    #[must_use]
    pub fn expected(&self) -> Vec<&'static str> {
        match self.stopped {
            None => expected_names(self.grammar.tables(), &self.stack),
            Some(_) => Vec::new(),
        }
    }

    /// Lends the grammar's struct, as the actions have left it so far.
    #[must_use]
    pub fn grammar(&self) -> &G {
        self.grammar
    }

    /// Lends the grammar's struct for a change, which the guards and actions to come will see.
    pub fn grammar_mut(&mut self) -> &mut G {
        self.grammar
    }

    /// Ends the input and returns the result.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, an action fails, or there has been an error before.
    pub fn finish(mut self) -> Result<T, Error<G::Error>> {
        self.check_running()?;
        self.take(Token::END, self.classifier.end_span(), self.grammar.blank())?;
        Ok((self.finish)(&mut self.values))
    }

    fn take(&mut self, token: Token, span: Span, lexeme: G::Lexeme) -> Result<(), Error<G::Error>> {
        self.stopped = Some(span);
        let tables = self.grammar.tables();
        let tracer = Tracer::new(&mut self.observer, || self.grammar.recovery_tables());
        let actions = &mut Typed {
            grammar: self.grammar,
            values: &mut self.values,
            input: &mut self.lexeme,
            hands_over: |_| false,
            text: PhantomData,
        };
        let mut engine = Engine { tables, stack: &mut self.stack, actions, tracer };
        let mut ending = None;
        let mut progress = Ok(());
        if tables.has_forks() && !engine.stack.fork_is_idle() {
            self.held.push_back((token, span, lexeme));
            ending = engine.stack.offer_to_fork(tables, token, span);
        } else {
            *engine.actions.input = Some(lexeme);
            // Before the first token, the start state may have reductions to make.
            progress = engine.run_to_next_token().and_then(|()| engine.feed(token, span));
            if matches!(progress, Err(Halt::Refused)) && engine.stack.is_at_fork(tables) {
                progress = Ok(());
                ending = engine.stack.open_fork(tables);
            }
        }
        if let Some(ending) = ending {
            progress = engine.follow_fork(ending, |actions| {
                let (token, span, lexeme) = self.held.pop_front().unwrap_or_else(|| out_of_step());
                *actions.input = Some(lexeme);
                (token, span)
            });
        }
        match progress {
            Ok(()) | Err(Halt::Accepted) => self.stopped = None,
            Err(halt) => {
                let error =
                    halt.into_error(tables, engine.stack, None, || self.classifier.take_error());
                engine.trace(StepKind::Error, token.0, error.span());
                return Err(error);
            }
        }
        Ok(())
    }

    fn check_running(&self) -> Result<(), Error<G::Error>> {
        self.stopped.map_or(Ok(()), |span| Err(Error::new(ErrorKind::Stopped, Report::at(span))))
    }
}

impl<'src, G: TokenGrammar<'src, V>, V, T, O> core::fmt::Debug
    for PushParser<'_, 'src, G, V, T, O>
{
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("PushParser").field("stopped", &self.stopped).finish_non_exhaustive()
    }
}
