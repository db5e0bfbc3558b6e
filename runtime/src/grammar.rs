//! The tables and actions that `grammar!` implements for the user's struct.
//!
//! `V` holds the values of the symbols on the stack. It is a parameter of the traits rather than an
//! associated type, so that private types may stay private.

use crate::Span;
use crate::automaton::{Checker, Spans, Stack};
use crate::covered::CoveredText;
use crate::tables::{LexRule, Production, RecoveryTables, Symbol, Tables, Token};

/// The tables and actions of a grammar.
pub trait Grammar<'src, V> {
    /// The error of fallible actions.
    type Error;
    /// What a token's value is made from.
    type Lexeme;
    /// Whether any `skip` has an action.
    const ACTS_ON_SKIPS: bool = false;

    /// What `parse` needs.
    fn tables(&self) -> &'static Tables;
    /// What recovery and tracing need besides.
    fn recovery_tables(&self) -> &'static RecoveryTables;
    /// What checks each lookahead under `recover`.
    fn checker(&self) -> Checker {
        Stack::check_by_given_tables
    }
    /// No values yet.
    fn values(&self) -> V;
    /// The part of `values` from which `&x` has its text, if the grammar has a `&`.
    #[inline(always)]
    fn covered_text<'v>(&self, _values: &'v mut V) -> Option<&'v mut CoveredText<'src>> {
        None
    }
    /// Whether [`Self::shift`] is known to do nothing for `token`, so that it needs no lexeme.
    #[inline(always)]
    fn ignores_lexeme(&self, _token: Token) -> bool {
        false
    }
    /// Pushes the value of a token, if it has one.
    fn shift(
        &mut self,
        values: &mut V,
        token: Token,
        span: Span,
        lexeme: Self::Lexeme,
    ) -> Result<(), Self::Error>;
    /// Runs the action of a skip on one of its matches.
    #[inline(always)]
    fn skip(&mut self, _rule: LexRule, _span: Span, _lexeme: Self::Lexeme) {}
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

/// Tells apart the tokens of another lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has its own lexer, and declares no `type Token`",
    label = "use `parse` or `recover`"
)]
pub trait Classify<'src, V>: Grammar<'src, V> {
    /// `type Token`
    type Token;
    /// `type LexError`
    type LexError;

    /// Which token this is, and its value; none if it is to be skipped.
    fn classify(&self, token: Self::Token) -> Option<(Token, Self::Lexeme)>;
    /// The lexeme of a token without a value.
    fn blank(&self) -> Self::Lexeme;
    /// The lexer's error as an action's, if `type LexError` is declared.
    fn lex_error(&self, error: Self::LexError) -> Option<Self::Error>;
}
