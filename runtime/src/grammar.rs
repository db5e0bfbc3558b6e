//! What `grammar!` implements for the user's struct.
//!
//! `V` holds a stack of values for each type. It is a parameter of the traits rather than an
//! associated type, so that private types may stay private.

use crate::Span;
use crate::details::Details;
use crate::direct::{Halt, Quick, Reader, Run};
use crate::driver::Spans;
use crate::tables::{LexRule, Mode, Production, Symbol, Tables, Token};
use crate::values::out_of_step;

/// The tables and actions of a grammar.
pub trait Grammar<'src, V> {
    /// The error of fallible actions.
    type Error;
    /// What a token's value is made from.
    type Lexeme;
    /// Whether `reduce` looks at its spans.
    const SPANS: bool;

    /// What `parse` needs.
    fn tables(&self) -> &'static Tables;
    /// What recovery and tracing need besides.
    fn details(&self) -> &'static Details;
    /// Empty stacks.
    fn values(&self) -> V;
    /// Pushes the value of a token, if it has one.
    fn shift(
        &mut self,
        values: &mut V,
        token: Token,
        lexeme: Self::Lexeme,
    ) -> Result<(), Self::Error>;
    /// Replaces the values of a production's symbols by that of its rule.
    fn reduce(
        &mut self,
        values: &mut V,
        production: Production,
        spans: Spans<'_>,
    ) -> Result<(), (Self::Error, Span)>;
    /// Drops the value of the topmost symbol, if it has one.
    fn discard(&mut self, values: &mut V, symbol: Symbol);
}

/// A grammar with a lexer of its own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares `type Token`, so it has no lexer",
    label = "use `parse_tokens`, `recover_tokens` or `push`"
)]
pub trait TextGrammar<'src, V>: Grammar<'src, V, Lexeme = &'src str> {
    /// Whether some token has `#[contextual]`.
    const CONTEXTUAL: bool = false;
    /// Whether [`Self::direct`] is implemented.
    const DIRECT: bool = false;

    /// Calls the function in a rule's `#[when]`.
    fn when(&self, _rule: LexRule, _text: &'src str) -> bool {
        true
    }

    /// Calls the function in a rule's `#[scan]`.
    fn scan(&self, _rule: LexRule, _matched: &'src str, _rest: &'src str) -> Option<usize> {
        Some(0)
    }

    /// Runs the lexer that is written out as Rust, if there is one. Scans that start before
    /// `horizon` may repeat one that failed, so it leaves the long ones to the tables.
    #[inline(always)]
    fn quick(&self, _text: &'src str, position: usize, _mode: Mode, _horizon: usize) -> Quick {
        Quick::undecided(position)
    }

    /// Runs the parser that is written out as Rust, leaving the result on its stack.
    fn direct(
        &mut self,
        _values: &mut V,
        _run: &mut Run<Reader<'src>>,
        _text: &'src str,
    ) -> Result<(), Halt<Self::Error>> {
        out_of_step()
    }
}

/// A grammar whose tokens come from another lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has its own lexer, and declares no `type Token`",
    label = "use `parse` or `recover`"
)]
pub trait TokenGrammar<'src, V>: Grammar<'src, V> {
    /// `type Token`
    type Token;
    /// `type LexError`
    type LexError;
    /// Whether [`Self::direct_tokens`] is implemented.
    const DIRECT: bool = false;

    /// Which token this is, and its value; none if it is to be skipped.
    fn classify(&self, token: Self::Token) -> Option<(Token, Self::Lexeme)>;
    /// The lexeme of a token without a value.
    fn blank(&self) -> Self::Lexeme;
    /// The lexer's error as an action's, if `type LexError` is declared.
    fn lex_error(&self, error: Self::LexError) -> Option<Self::Error>;

    /// Runs the parser that is written out as Rust, leaving the result on its stack.
    fn direct_tokens(
        &mut self,
        _values: &mut V,
        _run: &mut Run<()>,
        _read: impl FnMut(&Self) -> (Token, Span, Self::Lexeme),
    ) -> Result<(), Halt<Self::Error>> {
        out_of_step()
    }
}
