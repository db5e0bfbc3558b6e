//! Reports on a grammar. [`Model`] settles what they say, and each format how it looks.

pub mod dot;
pub mod html;
pub mod text;

mod clashes;

use crate::diagnostic::forks;
use indexmap::IndexSet;
use rightmost_generator::diagnostic::counted;
use rightmost_generator::grammar::{Grammar, ProductionId, TokenSet};
use rightmost_generator::lr::{Automaton, Item, Reduction, StateId};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Algorithm, Definition};
use rightmost_generator::{Built, explain};
use rightmost_workbench::items::Lookaheads;
use rightmost_workbench::tokens_in_order;

/// A state that predicts more items than this shows their number. Its gotos name their rules.
const MAX_PREDICTED: usize = 24;
/// A larger set of tokens is listed once, under a name. SQL's keywords would fill gigabytes.
const MAX_LISTED: usize = 16;

/// A grammar and its automaton.
pub struct Model<'a> {
    definition: &'a Definition,
    built: &'a Built,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// None under the constructions whose items have no lookaheads of their own.
    lookaheads: Option<Lookaheads<'a>>,
}

/// The items that a state shows.
struct Items {
    /// The kernel comes first. A lookahead is as it was before any clash was settled.
    shown: Vec<(Item, Option<TokenSet>)>,
    /// How many predicted items are left out.
    omitted: usize,
}

impl<'a> Model<'a> {
    /// None if the grammar has no automaton.
    pub fn new(definition: &'a Definition, built: &'a Built) -> Option<Self> {
        let grammar = &built.lowered.grammar;
        let automaton = built.automaton.as_ref()?;
        let contextual = !matches!(definition.options.algorithm, Algorithm::Lr0 | Algorithm::Slr);
        let lookaheads = contextual.then(|| Lookaheads::new(grammar, automaton));
        Some(Self { definition, built, grammar, automaton, lookaheads })
    }

    fn summary(&self) -> String {
        let counts = self.automaton.counts;
        let conflicts = match (counts.shift_reduce, counts.reduce_reduce) {
            (0, 0) => "no conflicts".into(),
            (shift, reduce) => format!("{shift} shift/reduce and {reduce} reduce/reduce conflicts"),
        };
        let states = counted(self.automaton.states.len(), "state");
        let forks = forks(self.automaton);
        format!("{states} under {}, {conflicts}{forks}", self.definition.options.algorithm.name())
    }

    fn conflicts(&self) -> Vec<explain::Report> {
        explain::conflicts(self.definition, self.built)
    }

    fn items(&self, id: StateId) -> Items {
        let grammar = self.grammar;
        let state = &self.automaton.states[id];
        let mut items = Vec::from_iter(state.items(grammar));
        let all = items.len();
        if all - state.kernel.len() > MAX_PREDICTED {
            items.retain(|&item| state.kernel.contains(&item) || item.rest(grammar).is_empty());
        }
        items[state.kernel.len()..].sort();
        let lookahead = |item: Item| {
            if !item.rest(grammar).is_empty() {
                return Some(self.lookaheads.as_ref()?.of(id, item).clone());
            }
            let reduction = state.reductions.iter().find(|r| r.production == item.production)?;
            let mut tokens = reduction.lookahead.clone();
            for clash in state.clashes.iter().filter(|c| c.reductions.contains(&item.production)) {
                tokens.insert(clash.token);
            }
            Some(tokens)
        };
        let shown = Vec::from_iter(items.into_iter().map(|item| (item, lookahead(item))));
        Items { omitted: all - shown.len(), shown }
    }

    /// What a state does other than shift, each with the tokens on which it does. Each reduction
    /// that is a choice of a fork has a line of its own.
    fn reductions(&self, id: StateId) -> Vec<(TokenSet, String)> {
        let state = &self.automaton.states[id];
        let mut lines = Vec::new();
        for Reduction { production, lookahead } in &state.reductions {
            let action = self.reduce(*production);
            let forks = state.forks().filter(|fork| fork.decision.reductions.contains(production));
            let forked = TokenSet::of(self.grammar.tokens.len(), forks.map(|fork| fork.token));
            lines.push((lookahead.clone(), action.clone()));
            lines.push((forked, format!("fork to {action}")));
        }
        lines.retain(|(tokens, _)| !tokens.is_empty());
        lines
    }

    fn reduce(&self, production: ProductionId) -> String {
        let rule = &self.grammar.rules[self.grammar.productions[production].rule].name;
        match self.grammar.accepts(production) {
            true => "accept".into(),
            false => format!("reduce {} ({rule})", production.index()),
        }
    }

    /// The names of `tokens`, with the end last.
    fn names(&self, tokens: &TokenSet) -> String {
        let ordered = tokens_in_order(tokens.iter()).into_iter();
        Vec::from_iter(ordered.map(|token| &*self.grammar.tokens[token].name)).join(" ")
    }
}

impl Items {
    fn omission(&self) -> Option<String> {
        (self.omitted > 0).then(|| format!("and {} predicted items", self.omitted))
    }
}

/// Numbers the large sets of tokens from 1, in the order of their first use.
#[derive(Default)]
struct LargeSets {
    sets: IndexSet<TokenSet>,
}

impl LargeSets {
    /// None if the set is small enough to list in place.
    fn number(&mut self, tokens: &TokenSet) -> Option<usize> {
        (tokens.len() > MAX_LISTED).then(|| self.sets.insert_full(tokens.clone()).0 + 1)
    }

    /// The tokens' names, or the set's.
    fn text(&mut self, model: &Model<'_>, tokens: &TokenSet) -> String {
        self.number(tokens).map_or_else(|| model.names(tokens), |number| format!("<set {number}>"))
    }

    fn in_order(&self) -> Vec<(usize, &TokenSet)> {
        (1..).zip(&self.sets).collect()
    }
}
