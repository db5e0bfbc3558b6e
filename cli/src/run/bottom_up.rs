//! Parses by the LR tables, through the runtime's own driver.

use super::trace::remaining;
use super::{Engine, Found, Parsed, Subject, Trace, interpreter, is_shown, worded};
use crate::load::{FileKind, GrammarFile};
use crate::outcome::Outcome;
use crate::tree::Visit;
use rightmost::tree::Tree;
use rightmost::{Span, Step, StepKind};
use rightmost_generator::grammar::{Entry, Grammar, RuleId, Symbol, TokenId};
use rightmost_generator::support::Id;
use rightmost_generator::{Built, explain};
use rightmost_workbench::interpreter::{Interpreter, Node};

/// A grammar's LR parser for one rule.
pub struct BottomUp {
    pub built: Built,
    pub entry: Entry,
    pub interpreter: Interpreter,
}

impl BottomUp {
    /// The parser for `rule`, or for the first entry point. Prints why there is none.
    pub fn new(file: &mut GrammarFile, rule: Option<&str>) -> Outcome<Self> {
        let mut built = file.build()?;
        if let FileKind::Rust(_) = file.kind {
            file.refuse(&explain::errors(&file.definition, &built))?;
        }
        let grammar = &built.lowered.grammar;
        let named = |id| rule.is_none_or(|name| name == grammar.rules[id].name);
        let entry = grammar.entries.iter().position(|entry| named(entry.rule));
        if let (None, Some(rule)) = (entry, rule) {
            file.start_at(rule)?;
            built = file.build()?;
        }
        let interpreter = interpreter(file, &built)?;
        Ok(Self { entry: built.lowered.grammar.entries[entry.unwrap_or(0)], built, interpreter })
    }

    /// The lossless tree of `text`, and its errors as [`Parsed::errors`] has them.
    pub fn lossless(&mut self, name: &str, text: &str) -> (Tree, Vec<(usize, String)>) {
        let tree = self.interpreter.parser(self.entry.production).max_depth(usize::MAX).tree(text);
        let errors = tree.errors().map(|error| worded(Subject::Text { name, text }, &error));
        let errors = errors.collect();
        (tree, errors)
    }
}

impl Engine for BottomUp {
    fn grammar(&self) -> &Grammar {
        &self.built.lowered.grammar
    }

    fn parse(
        &mut self,
        subject: Subject<'_>,
        recover: bool,
        mut trace: Option<&mut Trace>,
    ) -> Parsed {
        let grammar = &self.built.lowered.grammar;
        let start = self.entry.production;
        let mut watcher = Watcher::default();
        let parser = self.interpreter.parser(start).max_depth(usize::MAX);
        let parser = parser.trace(|step| {
            if let Some(trace) = &mut trace {
                let entries = watcher.stack.iter().rev().map(|e| format!("{} {}", e.name, e.state));
                let mut input = remaining(grammar, subject, watcher.offset);
                if let Some(inserted) = watcher.inserted {
                    input = format!("{inserted} {input}");
                }
                trace.push(entries.chain([start.index().to_string()]), input, step.to_string());
            }
            watcher.follow(step);
        });
        let (tree, errors) = if recover {
            let recovered = match subject {
                Subject::Text { text, .. } => parser.recover(text),
                Subject::Tokens(tokens) => parser.recover_tokens(tokens.iter().copied()),
            };
            (recovered.value, recovered.errors)
        } else {
            let parsed = match subject {
                Subject::Text { text, .. } => parser.parse(text),
                Subject::Tokens(tokens) => parser.parse_tokens(tokens.iter().copied()),
            };
            parsed.map_or_else(|error| (None, vec![error]), |tree| (Some(tree), Vec::new()))
        };
        let errors = errors.iter().map(|error| worded(subject, error));
        let visits = tree.map(|tree| walk(grammar, &tree.nodes, watcher.leaves));
        Parsed { found: visits.map(Found::Tree), errors: errors.collect() }
    }
}

/// Mirrors the parser's stack from its steps.
#[derive(Default)]
struct Watcher {
    stack: Vec<StackEntry>,
    /// The span of each token under the symbols on the stack.
    leaves: Vec<Span>,
    /// How far the input has been used up.
    offset: usize,
    /// A token that recovery has put before the rest of the input.
    inserted: Option<&'static str>,
}

struct StackEntry {
    name: &'static str,
    state: usize,
    first_leaf: usize,
}

impl Watcher {
    fn follow(&mut self, step: Step) {
        let name = step.symbol();
        let state = step.state();
        let span = step.span();
        match step.kind() {
            StepKind::Shift => {
                self.stack.push(StackEntry { name, state, first_leaf: self.leaves.len() });
                self.leaves.push(span);
                (self.offset, self.inserted) = (self.offset.max(span.end), None);
            }
            StepKind::Reduce => {
                let first = self.stack.drain(step.depth() - 1..).next();
                let first_leaf = first.map_or(self.leaves.len(), |entry| entry.first_leaf);
                self.stack.push(StackEntry { name, state, first_leaf });
            }
            StepKind::Repair => match self.stack.drain(step.depth()..).next() {
                Some(popped) => self.leaves.truncate(popped.first_leaf),
                None if span.is_empty() => self.inserted = Some(name),
                None => self.offset = span.end,
            },
            _ => {}
        }
    }
}

/// The walk through a tree that is given in postfix order, with the spans of its tokens.
fn walk(grammar: &Grammar, nodes: &[Node<'_>], mut leaves: Vec<Span>) -> Vec<Visit> {
    let has_text = |token| token != TokenId::ERROR && !grammar.tokens[token].is_supplied;
    // Read backwards, postfix order has parents first. `open` counts the children still to come.
    let mut visits = Vec::new();
    let mut open = Vec::<(Option<RuleId>, usize)>::new();
    for node in nodes.iter().rev() {
        if let Some((_, missing)) = open.last_mut() {
            *missing -= 1;
        }
        match *node {
            Node::Token(token, _) => visits.push(match leaves.pop().unwrap_or_default() {
                span if span.is_empty() && has_text(token) => Visit::Missing(Symbol::Token(token)),
                span => Visit::Token(token, span),
            }),
            Node::Rule(production, _) => {
                let production = &grammar.productions[production];
                let shown = is_shown(grammar, production.rule);
                visits.extend(shown.then_some(Visit::Leave));
                open.push((shown.then_some(production.rule), production.symbols.len()));
            }
        }
        while let Some((rule, _)) = open.pop_if(|(_, missing)| *missing == 0) {
            visits.extend(rule.map(Visit::Enter));
        }
    }
    visits.reverse();
    visits
}
