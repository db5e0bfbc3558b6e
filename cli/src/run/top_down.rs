//! Parses by the LL(1) table.

use super::trace::remaining;
use super::{Engine, Found, Parsed, Subject, Trace, interpreter, is_shown, worded};
use crate::diagnostic::CommandKind;
use crate::load::GrammarFile;
use crate::outcome::Outcome;
use crate::tree::Visit;
use rightmost::__private::Tables;
use rightmost::Span;
use rightmost_generator::Built;
use rightmost_generator::grammar::{Grammar, Symbol, TokenId};
use rightmost_workbench::ll1::{Clash, Table};
use rightmost_workbench::predictive::{self, Move};
use rightmost_workbench::scanner::{Lexeme, Scanner, unexpected};
use std::cell::RefCell;

/// As many as the runtime reports by default.
const MAX_ERRORS: usize = 100;

/// A grammar's predictive parser for one rule.
pub struct TopDown {
    built: Built,
    table: Table,
    /// For the lexer and the names of tokens.
    runtime_tables: &'static Tables,
}

impl TopDown {
    /// The parser for `rule`, or for the first entry point. Prints why there is none.
    pub fn new(file: &mut GrammarFile, rule: Option<&str>) -> Outcome<Self> {
        let mut built = file.build()?;
        let grammar = &built.lowered.grammar;
        // Other entry points would add to the FOLLOW sets, and bring clashes of their own.
        if rule.is_some() || grammar.entries.len() > 1 {
            file.start_at(rule.unwrap_or(&grammar.rules[grammar.entries[0].rule].name))?;
            built = file.build()?;
        }
        let grammar = &built.lowered.grammar;
        let table = predictive_table(file, grammar, |clash| clash.reason(grammar))?;
        Ok(Self { runtime_tables: interpreter(file, &built)?.tables, built, table })
    }
}

/// The table of `grammar`. If it has clashes, prints the `reason` for one of them and fails.
pub fn predictive_table(
    file: &GrammarFile,
    grammar: &Grammar,
    reason: impl Fn(&Clash) -> String,
) -> Outcome<Table> {
    let table = Table::new(grammar);
    let clashes = table.clashes(grammar);
    file.refuse(&clashes.iter().min_by_key(|clash| clash.cause).map(|clash| {
        let kind = CommandKind::NotLl1 {
            grammar: file.definition.name.text.clone(),
            cells: clashes.iter().map(|clash| clash.tokens.len()).sum(),
            reason: reason(clash),
        };
        kind.at(grammar.rules[clash.rule].loc)
    }))?;
    Ok(table)
}

impl Engine for TopDown {
    fn grammar(&self) -> &Grammar {
        &self.built.lowered.grammar
    }

    fn parse(
        &mut self,
        subject: Subject<'_>,
        recover: bool,
        mut trace: Option<&mut Trace>,
    ) -> Parsed {
        let grammar = self.grammar();
        let tables = self.runtime_tables;
        // The parser reads from the scanner, and an error asks it about an invalid token.
        let (tokens, scanner) = match subject {
            Subject::Tokens(tokens) => (tokens, None),
            Subject::Text { text, .. } => (&[][..], Some(RefCell::new(Scanner::new(tables, text)))),
        };
        let mut listed = tokens.iter().enumerate();
        let mut input = |accepts: &dyn Fn(TokenId) -> bool| match (&scanner, listed.next()) {
            (Some(scanner), _) => scanner.borrow_mut().next(accepts),
            (None, Some((at, &token))) => Lexeme { token: Some(token), span: at..at + 1 },
            (None, None) => Lexeme { token: Some(TokenId::END), span: tokens.len()..tokens.len() },
        };
        // `open` has, for each rule of the tree that is under way, the height of the stack below it.
        let mut visits = Vec::new();
        let mut open = Vec::new();
        let mut errors = Vec::new();
        let mut observe = |step: Move, stack: &[Symbol], next: &Lexeme| {
            if let Some(trace) = &mut trace {
                let entries = stack.iter().rev().map(|&symbol| grammar.name(symbol).to_owned());
                let input = remaining(grammar, subject, next.span.start);
                trace.push(entries.chain(["$".into()]), input, action(grammar, &step, next));
            }
            while open.pop_if(|below| *below >= stack.len()).is_some() {
                visits.push(Visit::Leave);
            }
            let span = Span::new(next.span.start, next.span.end);
            match step {
                Move::Predict(id) if is_shown(grammar, grammar.productions[id].rule) => {
                    visits.push(Visit::Enter(grammar.productions[id].rule));
                    open.push(stack.len() - 1);
                }
                Move::Match => visits.extend(next.token.map(|token| Visit::Token(token, span))),
                Move::Abandon(symbol) => visits.push(Visit::Missing(symbol)),
                Move::Error(expected) => {
                    let scanner = scanner.as_ref().map(RefCell::borrow);
                    errors.push(worded(
                        subject,
                        &unexpected(tables, &expected, next, scanner.as_deref()),
                    ));
                }
                Move::Predict(_) | Move::Skip | Move::Accept => {}
            }
        };
        let start = grammar.entries[0].rule;
        let recoveries = if recover { MAX_ERRORS - 1 } else { 0 };
        let done =
            predictive::parse(grammar, &self.table, start, recoveries, &mut input, &mut observe);
        Parsed { found: done.then_some(Found::Tree(visits)), errors }
    }
}

fn action(grammar: &Grammar, step: &Move, next: &Lexeme) -> String {
    let next = next.token.map_or("invalid token", |token| &grammar.tokens[token].name);
    match *step {
        Move::Predict(production) => format!("predict {}", grammar.describe(production)),
        Move::Match => format!("match {next}"),
        Move::Error(_) => format!("error at {next}"),
        Move::Skip => format!("repair: delete {next}"),
        Move::Abandon(symbol @ Symbol::Token(_)) => {
            format!("repair: insert {}", grammar.name(symbol))
        }
        Move::Abandon(symbol) => format!("repair: give up {}", grammar.name(symbol)),
        Move::Accept => "accept".into(),
    }
}
