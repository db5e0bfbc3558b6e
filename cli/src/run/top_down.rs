//! Parses by the LL(1) table.

use super::trace::remaining;
use super::{Engine, Parsed, Subject, Trace, is_shown};
use crate::diagnostic::CommandKind;
use crate::load::GrammarFile;
use crate::outcome::Outcome;
use crate::render;
use crate::tree::Visit;
use rightmost::Span;
use rightmost_generator::Built;
use rightmost_generator::diagnostic::visible;
use rightmost_generator::grammar::{Grammar, Symbol, TokenId, TokenSet};
use rightmost_workbench::ll1::Table;
use rightmost_workbench::predictive::{self, Move};
use rightmost_workbench::scanner::{Lexeme, Scanner};
use rightmost_workbench::tokens_in_order;

/// As many as the runtime reports by default.
const MAX_ERRORS: usize = 100;
/// How much of an offending token a message quotes, and how many expected tokens it names.
const MAX_QUOTED: usize = 32;
const MAX_NAMED: usize = 12;

/// A grammar's predictive parser for one rule.
pub struct TopDown {
    built: Built,
    table: Table,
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
        let table = Table::new(grammar);
        let clashes = table.clashes(grammar);
        file.refuse(&clashes.iter().min_by_key(|clash| clash.cause).map(|clash| {
            let kind = CommandKind::NotLl1 {
                grammar: file.definition.name.text.clone(),
                cells: clashes.iter().map(|clash| clash.tokens.len()).sum(),
                reason: clash.reason(grammar),
            };
            kind.at(grammar.rules[clash.rule].loc)
        }))?;
        Ok(Self { built, table })
    }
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
        let (tokens, mut scanner) = match subject {
            Subject::Tokens(tokens) => (tokens, None),
            Subject::Text { text, .. } => {
                (&[][..], self.built.lexer.as_ref().map(|l| Scanner::new(l, text)))
            }
        };
        let mut listed = tokens.iter().enumerate();
        let mut input = |accepts: &dyn Fn(TokenId) -> bool| match (&mut scanner, listed.next()) {
            (Some(scanner), _) => scanner.next(accepts),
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
                    errors.push((span.start, error(grammar, subject, &expected, next)))
                }
                Move::Predict(_) | Move::Skip | Move::Accept => {}
            }
        };
        let start = grammar.entries[0].rule;
        let recoveries = if recover { MAX_ERRORS - 1 } else { 0 };
        let done =
            predictive::parse(grammar, &self.table, start, recoveries, &mut input, &mut observe);
        Parsed { visits: done.then_some(visits), errors }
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

fn error(grammar: &Grammar, subject: Subject<'_>, expected: &TokenSet, next: &Lexeme) -> String {
    let mut names = Vec::new();
    for token in tokens_in_order(expected.iter()) {
        let name = &grammar.tokens[token].display_name;
        if !names.contains(name) {
            names.push(name.clone());
        }
    }
    if names.len() > MAX_NAMED {
        let others = names.drain(MAX_NAMED - 1..).count();
        names.push(format!("{others} others"));
    }
    let found = match (subject, next.token) {
        (Subject::Tokens(_), Some(token)) | (_, Some(token @ TokenId::END)) => {
            grammar.tokens[token].display_name.clone()
        }
        _ => {
            let text = subject.text(Span::new(next.span.start, next.span.end)).unwrap_or_default();
            let quoted = visible(&String::from_iter(text.chars().take(MAX_QUOTED)));
            let more = if text.chars().nth(MAX_QUOTED).is_some() { "…" } else { "" };
            let invalid = if next.token.is_none() { "invalid token " } else { "" };
            format!("{invalid}`{quoted}{more}`")
        }
    };
    let message = match names.split_last() {
        None => format!("unexpected {found}"),
        Some((only, [])) => format!("expected {only}, found {found}"),
        Some((last, others)) => format!("expected {} or {last}, found {found}", others.join(", ")),
    };
    match subject {
        Subject::Text { name, text } => {
            render::input_error(name, text, next.span.clone(), &message)
        }
        Subject::Tokens(_) => message,
    }
}
