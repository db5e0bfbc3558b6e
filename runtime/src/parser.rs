//! What an entry point's method returns.

use crate::automaton::{Checks, Stack};
use crate::driver::{Engine, Halt, Host, Hosted, TextGrammar, TokenGrammar};
use crate::grammar::Grammar;
use crate::input::{Items, Sealed, Text, TokenItem, Tokens};
use crate::lexer::Hooks;
use crate::recover::Policy;
use crate::tables::State;
use crate::trace::{Observer, Step, Tracer};
use crate::tree::emitted::TreeGrammar;
use crate::tree::{self, EditError, Kind, Settings, Tree};
use crate::{Error, PushParser, Recovered, Span, recover};
use alloc::vec::Vec;
use core::marker::PhantomData;

const DEFAULT_MAX_DEPTH: usize = 10_000;
const DEFAULT_MAX_ERRORS: usize = 100;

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
    /// Takes the result off the value stack.
    finish: fn(&mut V) -> T,
    max_depth: usize,
    policy: Policy,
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
    let policy = Policy { max_errors: DEFAULT_MAX_ERRORS, keeps_going: false };
    Parser { grammar, start, finish, max_depth: DEFAULT_MAX_DEPTH, policy, observer: (), input }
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
        let tables = self.grammar.tables();
        let mut input = self.input(text);
        // A constant, so that a parser that nobody watches has no code for tracing.
        if const { O::ACTIVE } {
            return self.parse_traced(input);
        }
        let mut stack = Stack::new(self.start, self.max_depth);
        let mut values = self.grammar.values();
        if let Some(covered) = self.grammar.covered_text(&mut values) {
            covered.input = text;
        }
        match self.grammar.start(&mut values, &mut stack, &mut input) {
            Halt::Accepted => Ok((self.finish)(&mut values)),
            halt => Err(halt.into_error(tables, &mut stack, Some(&input), || None)),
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
        let mut items = Items::new(tokens.into_iter());
        let mut input = Tokens::new(&mut items);
        if const { O::ACTIVE } {
            return self.parse_traced(input);
        }
        let tables = self.grammar.tables();
        let mut stack = Stack::new(self.start, self.max_depth);
        let mut values = self.grammar.values();
        match self.grammar.start(&mut values, &mut stack, &mut input) {
            Halt::Accepted => Ok((self.finish)(&mut values)),
            halt => Err(halt.into_error(tables, &mut stack, None, || input.take_error())),
        }
    }

    /// Parses `text`, carrying on after syntax errors.
    ///
    /// Where the grammar has the symbol `error`, it recovers as yacc does. Elsewhere it makes the
    /// likeliest insertions and deletions that let the parse go on, and runs the actions on the result.
    pub fn recover(self, text: &'src str) -> Recovered<T, G::Error>
    where
        G: TextGrammar<'src, V>,
    {
        let input = self.input(text);
        self.run_recovering(input)
    }

    /// Parses the tokens of another lexer as [`recover`](Self::recover) parses text.
    pub fn recover_tokens<I, Shape: Sealed>(self, tokens: I) -> Recovered<T, G::Error>
    where
        G: TokenGrammar<'src, V>,
        I: IntoIterator<Item: TokenItem<G::Token, G::LexError, Shape>>,
    {
        self.run_recovering(Tokens::new(&mut Items::new(tokens.into_iter())))
    }

    /// A parser to be fed the tokens of another lexer one at a time.
    pub fn push(self) -> PushParser<'p, 'src, G, V, T, O>
    where
        G: TokenGrammar<'src, V>,
    {
        let stack = Stack::new(self.start, self.max_depth);
        PushParser::new(self.grammar, stack, self.observer, self.finish)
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
        Self { policy: Policy { max_errors: errors, ..self.policy }, ..self }
    }

    /// Makes recovery go on where it would give up: after a failed action, and past `max_errors`.
    ///
    /// A failed action is reported, and its construct is dropped, or replaced by `error` where the
    /// grammar has that. Errors past the limit are repaired but not listed.
    ///
    /// ```
    /// rightmost::grammar! {
    ///     struct Bytes;
    ///     skip " ";
    ///     token NUM: u8 = r"[0-9]+" =>? str::parse;
    ///     pub rule list: Vec<u8> { "[" NUM* % "," "]"; }
    /// }
    ///
    /// assert_eq!(Bytes.list().recover("[1, 300, 3]").value, None);
    /// let recovered = Bytes.list().keep_going().recover("[1, 300, 3]");
    /// assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![1, 3]), 1));
    /// ```
    pub fn keep_going(self) -> Self {
        Self { policy: Policy { keeps_going: true, ..self.policy }, ..self }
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
        let Self { grammar, start, finish, max_depth, policy, input, .. } = self;
        Parser { grammar, start, finish, max_depth, policy, observer, input }
    }

    #[inline(always)]
    fn input(&self, text: &'src str) -> Text<'src> {
        let mut input = Text::new(self.grammar.tables(), text, self.max_depth);
        if const { G::ACTS_ON_SKIPS } {
            input.keep_skips();
        }
        input
    }

    fn parse_traced<I>(mut self, input: I) -> Result<T, Error<G::Error>>
    where
        for<'a> Hosted<'a, 'src, G, V, I>: Host<'src>,
    {
        let tables = self.grammar.tables();
        let tracer = Tracer::new(&mut self.observer, || self.grammar.recovery_tables());
        let stack = &mut Stack::new(self.start, self.max_depth);
        let mut values = self.grammar.values();
        let mut host = Hosted::new(self.grammar, &mut values, input);
        host.lend_text();
        let actions: &mut dyn Host<'src> = &mut host;
        Engine { tables, stack, actions, tracer }.parse().map_err(|error| host.restore(error))?;
        drop(host);
        Ok((self.finish)(&mut values))
    }

    #[inline]
    fn run_recovering<I>(mut self, input: I) -> Recovered<T, G::Error>
    where
        for<'a> Hosted<'a, 'src, G, V, I>: Host<'src>,
    {
        let tables = self.grammar.tables();
        let recovery_tables = self.grammar.recovery_tables();
        let tracer = Tracer::new(&mut self.observer, || recovery_tables);
        let stack = &mut Stack::new(self.start, self.max_depth);
        let checker = self.grammar.checker();
        stack.check_lookaheads(Checks { tables, known: recovery_tables, checker });
        let mut values = self.grammar.values();
        let mut host = Hosted::new(self.grammar, &mut values, input);
        host.lend_text();
        let actions: &mut dyn Host<'src> = &mut host;
        let engine = Engine { tables, stack, actions, tracer };
        let (is_accepted, found) = recover::run(engine, recovery_tables, self.policy, None);
        let mut errors = Vec::new();
        for error in found {
            errors.push(host.restore(error));
        }
        drop(host);
        Recovered { value: is_accepted.then(|| (self.finish)(&mut values)), errors }
    }
}

/// Syntax trees. These run no action and call no observer, so `#[when]` and `#[scan]` see the struct
/// as it is given.
impl<'src, G: Grammar<'src, V>, V, T, O> Parser<'_, 'src, G, V, T, O> {
    /// The lossless syntax tree of `text`, whatever that holds. See [the module](crate::tree).
    ///
    /// It repairs errors as [`recover`](Self::recover) does. Past `max_errors` it lists no more of
    /// them, and past `max_depth` the rest of the text is one error node.
    #[must_use]
    pub fn tree(self, text: &'src str) -> Tree
    where
        G: TreeGrammar + Hooks<'src>,
    {
        Tree::new(self.grammar, self.settings(), text)
    }

    /// Replaces the text at `span`, and makes `tree` what [`tree`](Self::tree) would give for the
    /// new text. Returns a span of the new text that covers all that was parsed again.
    ///
    /// The struct must answer `#[when]` and `#[scan]` as it did when the tree was made.
    ///
    /// # Errors
    ///
    /// If the span is out of range or splits a character, or the tree was made by another entry
    /// point or with other limits. The tree is then unchanged.
    pub fn edit(
        self,
        tree: &'src mut Tree,
        span: Span,
        replacement: &str,
    ) -> Result<Span, EditError>
    where
        G: TreeGrammar + Hooks<'src>,
    {
        tree::edit(self.grammar, self.settings(), tree, span, replacement)
    }

    /// Exactly the tokens that can follow the last token that ends at or before `offset`.
    ///
    /// The repairs before that token count, and those after it do not. So in a text that is being
    /// typed, these are the tokens that could be typed next. The end of the input is not listed. A
    /// tree of another grammar gives none.
    ///
    /// ```
    /// rightmost::grammar! {
    ///     struct Sum;
    ///     skip " ";
    ///     token NUM = r"[0-9]+";
    ///     pub rule sum { sum "+" term; term; }
    ///     rule term { NUM; "(" sum ")"; }
    /// }
    ///
    /// let tree = Sum.sum().tree("(1 + ");
    /// let names = |offset| Vec::from_iter(Sum.sum().expected_at(&tree, offset).iter().map(|it| it.name()));
    /// assert_eq!(names(2), [r#""+""#, r#"")""#]);
    /// assert_eq!(names(5), ["NUM", r#""(""#]);
    /// ```
    #[must_use]
    pub fn expected_at(self, tree: &Tree, offset: usize) -> Vec<Kind>
    where
        G: TreeGrammar,
    {
        match tree.is_of(self.grammar.tree_tables()) {
            true => tree::expected_at(self.grammar.tables(), tree, offset),
            false => Vec::new(),
        }
    }

    fn settings(&self) -> Settings {
        let Self { start, max_depth, policy, .. } = *self;
        Settings { start, max_depth, max_errors: policy.max_errors, stretch: tree::USUAL_STRETCH }
    }
}

/// [`Parser::tree`] with a checkpoint after about so many events, so that tests can meet many
/// checkpoints in a short text.
pub fn tree_with_stretches<'src, G, V, T>(
    parser: Parser<'_, 'src, G, V, T>,
    text: &'src str,
    stretch: usize,
) -> Tree
where
    G: Grammar<'src, V> + TreeGrammar + Hooks<'src>,
{
    Tree::new(parser.grammar, Settings { stretch, ..parser.settings() }, text)
}

impl<G, V, T, O> core::fmt::Debug for Parser<'_, '_, G, V, T, O> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("max_depth", &self.max_depth)
            .field("max_errors", &self.policy.max_errors)
            .field("keep_going", &self.policy.keeps_going)
            .finish_non_exhaustive()
    }
}
