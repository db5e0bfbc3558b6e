//! What an entry point's method returns.

use crate::driver::Engine;
use crate::grammar::{Grammar, TextGrammar, TokenGrammar};
use crate::input::{Editable, Input, Sealed, Text, TokenItem, Tokens};
use crate::tables::State;
use crate::trace::{Observer, Step, WithSpans};
use crate::{Error, PushParser, Recovered, direct, recover};
use core::marker::PhantomData;

/// A parser for one entry point, borrowing the grammar's struct. Its type arguments are not API.
///
/// ```
/// rightmost::grammar! {
///     struct List;
///     skip " ";
///     token NUM: u32 = r"[0-9]+" =>? str::parse;
///     pub rule list: Vec<u32> { "[" NUM* % "," "]"; }
/// }
///
/// assert_eq!(List.list().parse("[1, 2]")?, [1, 2]);
///
/// let recovered = List.list().recover("[1 2");
/// assert_eq!(recovered.value, Some(vec![1, 2]));
/// assert_eq!(recovered.errors[0].to_string(), "expected `,` or `]`, found `2`; inserted `,`, inserted `]`");
/// # Ok::<(), rightmost::Error>(())
/// ```
#[must_use = "a parser does nothing until `parse` or one of its kin is called"]
pub struct Parser<'p, 'src, G, V, T, O = ()> {
    grammar: &'p mut G,
    start: State,
    /// Takes the result off its stack.
    finish: fn(&mut V) -> T,
    max_depth: usize,
    max_errors: usize,
    observer: O,
    input: PhantomData<fn(&'src str) -> &'src str>,
}

/// The parser for the entry point with this number.
#[inline]
pub fn parser<'src, G, V, T>(
    grammar: &mut G,
    entry: u16,
    finish: fn(&mut V) -> T,
) -> Parser<'_, 'src, G, V, T> {
    let start = State(entry);
    let input = PhantomData;
    Parser { grammar, start, finish, max_depth: 10_000, max_errors: 100, observer: (), input }
}

impl<'p, 'src, G: Grammar<'src, V>, V, T, O: Observer> Parser<'p, 'src, G, V, T, O> {
    /// Parses `text`, stopping at the first error.
    ///
    /// # Errors
    ///
    /// If the text is not a sentence of the rule, is nested too deeply, or an action fails.
    #[inline]
    pub fn parse(self, text: &'src str) -> Result<T, Error<G::Error>>
    where
        G: TextGrammar<'src, V>,
    {
        // Constant, so that only one of the two drivers is compiled.
        if const { G::DIRECT && !O::ACTIVE } {
            let mut values = direct::parse(self.grammar, self.start, self.max_depth, text)?;
            Ok((self.finish)(&mut values))
        } else {
            let input = Text::new(self.grammar.tables(), text, self.max_depth);
            self.run(input)
        }
    }

    /// Parses the tokens of another lexer, stopping at the first error. See [`TokenItem`].
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse), and if an item is the lexer's error.
    pub fn parse_tokens<I, Shape: Sealed>(self, tokens: I) -> Result<T, Error<G::Error>>
    where
        G: TokenGrammar<'src, V>,
        I: IntoIterator<Item: TokenItem<G::Token, G::LexError, Shape>>,
    {
        let input = Tokens::new(tokens.into_iter());
        if const { G::DIRECT && !O::ACTIVE } {
            let mut values = direct::parse_tokens(self.grammar, self.start, self.max_depth, input)?;
            Ok((self.finish)(&mut values))
        } else {
            self.run(input)
        }
    }

    /// Parses `text`, carrying on after syntax errors.
    ///
    /// Where the grammar has the symbol `error`, it recovers as yacc does. Elsewhere it makes the
    /// fewest insertions and deletions that let the parse go on, and runs the actions on the result.
    pub fn recover(self, text: &'src str) -> Recovered<T, G::Error>
    where
        G: TextGrammar<'src, V>,
    {
        let input = Text::new(self.grammar.tables(), text, self.max_depth);
        self.run_recovering(input)
    }

    /// Parses the tokens of another lexer as [`recover`](Self::recover) parses text.
    pub fn recover_tokens<I, Shape: Sealed>(self, tokens: I) -> Recovered<T, G::Error>
    where
        G: TokenGrammar<'src, V>,
        I: IntoIterator<Item: TokenItem<G::Token, G::LexError, Shape>>,
    {
        self.run_recovering(Tokens::new(tokens.into_iter()))
    }

    /// A parser to be fed the tokens of another lexer one at a time.
    pub fn push(self) -> PushParser<'p, 'src, G, V, T, O>
    where
        G: TokenGrammar<'src, V>,
    {
        PushParser::new(
            Engine::new(self.grammar, self.start, self.max_depth, self.observer),
            self.finish,
        )
    }

    /// Limits the parser's stack, and the lexer's stack of modes, to this many entries.
    ///
    /// Nesting and right recursion fill it; repetition and left recursion do not. The default is
    /// 10,000. It lives on the heap, but dropping a very deep tree is a recursion of your own.
    pub fn max_depth(self, entries: usize) -> Self {
        Self { max_depth: entries, ..self }
    }

    /// Makes recovery give up rather than report more than this many errors; the default is 100.
    /// The first error is always reported.
    pub fn max_errors(self, errors: usize) -> Self {
        Self { max_errors: errors, ..self }
    }

    /// Calls `observer` after each step of the parse.
    ///
    /// ```
    /// rightmost::grammar! {
    ///     struct Pair;
    ///     pub rule pair { "a" "b"; }
    /// }
    ///
    /// let mut steps = Vec::new();
    /// Pair.pair().trace(|step| steps.push(step.to_string())).parse("ab")?;
    /// assert_eq!(steps, [r#"shift "a""#, r#"shift "b""#, r#"reduce pair = "a" "b""#, "accept"]);
    /// # Ok::<(), rightmost::Error>(())
    /// ```
    pub fn trace<F: FnMut(Step)>(self, observer: F) -> Parser<'p, 'src, G, V, T, F> {
        let Self { grammar, start, finish, max_depth, max_errors, input, .. } = self;
        Parser { grammar, start, finish, max_depth, max_errors, observer, input }
    }

    fn run(self, mut input: impl Input<'src, G, V>) -> Result<T, Error<G::Error>> {
        let mut engine = Engine::new(self.grammar, self.start, self.max_depth, self.observer);
        engine.run(&mut input)?;
        Ok((self.finish)(&mut engine.values))
    }

    fn run_recovering(self, input: impl Editable<'src, G, V>) -> Recovered<T, G::Error> {
        let observer = WithSpans(self.observer);
        let mut engine = Engine::new(self.grammar, self.start, self.max_depth, observer);
        let (accepted, errors) = recover::run(&mut engine, input, self.max_errors);
        Recovered { value: accepted.then(|| (self.finish)(&mut engine.values)), errors }
    }
}

impl<G, V, T, O> core::fmt::Debug for Parser<'_, '_, G, V, T, O> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("max_depth", &self.max_depth)
            .field("max_errors", &self.max_errors)
            .finish_non_exhaustive()
    }
}
