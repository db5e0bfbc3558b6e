//! Runs a grammar's tables through the runtime's own driver, building a parse tree.
//!
//! It runs none of the grammar's Rust: every `#[when]` holds, and every `#[scan]` takes nothing.

use crate::scanner::{token, token_id};
use rightmost::__private::{
    self as runtime, Halt, Production, RecoveryTables, Spans, Stack, Tables, Text, Token, Tokens,
    TreeTables,
};
use rightmost::{Parser, Span};
use rightmost_generator::Built;
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::grammar::{ProductionId, TokenId};
use rightmost_generator::support::{Id, IdVec};
use rightmost_generator::syntax::Definition;
use rightmost_generator::tables::{Packed, PackedTables};
use std::convert::Infallible;

/// A parse tree in postfix order: each node follows its children, and the root is last.
/// It is flat, so that no depth can overflow the native stack.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree<'src> {
    /// The nodes.
    pub nodes: Vec<Node<'src>>,
    /// Where the subtree of each symbol on the parser's stack starts.
    starts: Vec<usize>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'src> {
    /// A token with its text, which is empty under `parse_tokens`.
    Token(TokenId, &'src str),
    /// A reduction, with one child for each symbol of its production.
    Rule(ProductionId, Span),
}

/// A grammar ready to run, on text or on [`TokenId`]s.
pub struct Interpreter {
    /// The tables that it runs.
    pub tables: &'static Tables,
    recovery_tables: &'static RecoveryTables,
    tree_tables: &'static TreeTables,
    lengths: IdVec<ProductionId, usize>,
}

impl Interpreter {
    /// None if the grammar has no automaton. The tables stay in memory until the program ends.
    pub fn new(definition: &Definition, built: &Built) -> Option<Result<Self, Diagnostic>> {
        let keep = |Packed { bytes, text }| (&*bytes.leak(), &*text.leak());
        let productions = built.lowered.grammar.productions.iter();
        Some(built.pack(definition)?.map(|PackedTables { parse, recovery, tree, .. }| {
            let (bytes, text) = keep(parse);
            let (recovery_bytes, recovery_text) = keep(recovery);
            let (tree_bytes, tree_text) = keep(tree);
            let tables = Tables::new(bytes, text).with_forks(runtime::probe_fork);
            let tables = Box::leak(Box::new(tables));
            let recovery_tables = RecoveryTables::new(tables, recovery_bytes, recovery_text);
            Self {
                tables,
                recovery_tables: Box::leak(Box::new(recovery_tables)),
                tree_tables: Box::leak(Box::new(TreeTables::new(tree_bytes, tree_text))),
                lengths: productions.map(|production| production.symbols.len()).collect(),
            }
        }))
    }

    /// The parser for the entry point that `start` accepts. Text needs a grammar with a lexer.
    pub fn parser<'src>(
        &mut self,
        start: ProductionId,
    ) -> Parser<'_, 'src, Self, Tree<'src>, Tree<'src>> {
        runtime::parser(self, start.index() as u16, std::mem::take)
    }
}

impl<'src> runtime::Grammar<'src, Tree<'src>> for Interpreter {
    type Error = Infallible;
    type Lexeme = &'src str;

    fn tables(&self) -> &'static Tables {
        self.tables
    }

    fn recovery_tables(&self) -> &'static RecoveryTables {
        self.recovery_tables
    }

    fn values(&self) -> Tree<'src> {
        Tree::default()
    }

    fn shift(
        &mut self,
        tree: &mut Tree<'src>,
        token: Token,
        _: Span,
        text: &'src str,
    ) -> Result<(), Infallible> {
        tree.starts.push(tree.nodes.len());
        tree.nodes.push(Node::Token(token_id(token), text));
        Ok(())
    }

    fn reduce(
        &mut self,
        tree: &mut Tree<'src>,
        production: Production,
        spans: Spans<'_>,
    ) -> Result<(), (Infallible, Span)> {
        let production = ProductionId::new(production.0.into());
        let length = self.lengths[production];
        tree.starts.push(tree.nodes.len());
        tree.starts.truncate(tree.starts.len() - length);
        tree.nodes.push(Node::Rule(production, spans.of(0, length)));
        Ok(())
    }

    fn discard(&mut self, tree: &mut Tree<'src>, _: runtime::Symbol) {
        tree.nodes.truncate(tree.starts.pop().unwrap_or(0));
    }
}

impl runtime::Hooks<'_> for Interpreter {}

impl runtime::TreeGrammar for Interpreter {
    fn tree_tables(&self) -> &'static TreeTables {
        self.tree_tables
    }
}

impl<'src> runtime::TextGrammar<'src, Tree<'src>> for Interpreter {
    fn resume(
        &mut self,
        tree: &mut Tree<'src>,
        stack: &mut Stack,
        input: &mut Text<'src>,
    ) -> Halt<Infallible> {
        let read = |this: &Self, stack: &mut Stack, input: &mut Text<'src>, cursor| {
            input.read(this.tables, this, stack, cursor)
        };
        runtime::through_forks(self, tree, stack, input, |this, tree, stack, input| {
            runtime::run_tables(this, tree, stack, input, read, |_| false)
        })
    }
}

impl<'src> runtime::TokenGrammar<'src, Tree<'src>> for Interpreter {
    fn resume(
        &mut self,
        tree: &mut Tree<'src>,
        stack: &mut Stack,
        input: &mut Tokens<'_, 'src, Self, Tree<'src>>,
    ) -> Halt<Infallible> {
        runtime::through_forks(self, tree, stack, input, |this, tree, stack, input| {
            runtime::run_tables(
                this,
                tree,
                stack,
                input,
                |this, stack, input, at| input.read(this, stack, at),
                |_| false,
            )
        })
    }
}

impl<'src> runtime::Classify<'src, Tree<'src>> for Interpreter {
    type Token = TokenId;
    type LexError = ();

    fn classify(&self, id: TokenId) -> Option<(Token, &'src str)> {
        Some((token(id), ""))
    }

    fn blank(&self) -> &'src str {
        ""
    }

    fn lex_error(&self, (): ()) -> Option<Infallible> {
        None
    }
}
