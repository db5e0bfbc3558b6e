//! A parser that its caller feeds.

use crate::Span;
use crate::driver::{Engine, expected_names};
use crate::error::{Error, ErrorKind, Report};
use crate::grammar::TokenGrammar;
use crate::input::{Classifier, Sealed, TokenItem};
use crate::trace::Observer;
use alloc::vec::Vec;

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
    engine: Engine<'p, G, V, O>,
    classifier: Classifier<G::Error>,
    finish: fn(&mut V) -> T,
    /// Where it stopped. Set while actions run, so that it holds after one has panicked.
    stopped: Option<Span>,
}

impl<'p, 'src, G: TokenGrammar<'src, V>, V, T, O: Observer> PushParser<'p, 'src, G, V, T, O> {
    pub(crate) fn new(engine: Engine<'p, G, V, O>, finish: fn(&mut V) -> T) -> Self {
        Self { engine, classifier: Classifier::new(), finish, stopped: None }
    }

    /// Takes one token, and runs every action that needs no further one. See [`TokenItem`].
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
        let Some((token, span, lexeme)) = self.classifier.classify(self.engine.grammar, item)
        else {
            return Ok(());
        };
        self.stopped = Some(span);
        let engine = &mut self.engine;
        let fed = engine.settle(span).and_then(|()| engine.feed(token, span, lexeme));
        if let Err(fault) = fed.and_then(|_| engine.settle(span)) {
            return Err(engine.error(fault, token, span, &mut self.classifier));
        }
        self.stopped = None;
        Ok(())
    }

    /// Exactly the tokens that can come next, named as in [`Error::expected`]; none after an error.
    #[must_use]
    pub fn expected(&self) -> Vec<&'static str> {
        match self.stopped {
            None => expected_names(self.engine.grammar.tables(), &self.engine.stack),
            Some(_) => Vec::new(),
        }
    }

    /// Lends the grammar's struct, as the actions have left it so far.
    #[must_use]
    pub fn grammar(&self) -> &G {
        self.engine.grammar
    }

    /// Lends the grammar's struct for a change, which the guards and actions to come will see.
    pub fn grammar_mut(&mut self) -> &mut G {
        self.engine.grammar
    }

    /// Ends the input and returns the result.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, an action fails, or there has been an error before.
    pub fn finish(mut self) -> Result<T, Error<G::Error>> {
        self.check_running()?;
        self.engine.run(&mut self.classifier)?;
        Ok((self.finish)(&mut self.engine.values))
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
