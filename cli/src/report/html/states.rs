//! The page's cards for the states, and the sets and lists that they share.

use super::{escaped, prose, symbol_link};
use crate::report::{LargeSets, Model};
use rightmost_generator::grammar::{Symbol, TokenSet};
use rightmost_generator::lr::{Item, StateId};
use rightmost_generator::support::Id;
use serde_json::json;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// A longer list of states is folded away until it is opened.
const MAX_UNFOLDED: usize = 16;

struct Cards<'a> {
    model: &'a Model<'a>,
    sets: LargeSets,
    /// The folded lists, each with its number.
    lists: BTreeMap<Vec<usize>, usize>,
}

pub(super) fn write(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let grammar = model.grammar;
    let states = &model.automaton.states;
    let predecessors = model.automaton.predecessors();
    let mut cards = Cards { model, sets: LargeSets::default(), lists: BTreeMap::new() };
    writeln!(out, "<section id=\"States\"><h2>States</h2>")?;
    states.ids().try_for_each(|id| cards.card(out, id, &predecessors[id]))?;
    writeln!(out, "</section>")?;

    let sets = cards.sets.in_order();
    if !sets.is_empty() {
        writeln!(out, "<section><h2>Sets of tokens</h2>")?;
        for (number, tokens) in sets {
            let names = model.names(tokens);
            let body = format!("<h3>Set {number}</h3><code>{}</code>", escaped(&names));
            writeln!(out, "<article id=\"set-{number}\" class=\"set\">{body}</article>")?;
        }
        writeln!(out, "</section>")?;
    }

    let mut lists = Vec::from_iter(&cards.lists);
    lists.sort_by_key(|&(_, number)| number);
    let entered_by =
        states.iter().map(|state| state.symbol(grammar).map_or("", |s| grammar.name(s)));
    let lists = Vec::from_iter(lists.into_iter().map(|(list, _)| list));
    let data = json!({ "symbols": Vec::from_iter(entered_by), "lists": lists }).to_string();
    // No name can end the element, or open a comment in it, without a `<`.
    writeln!(
        out,
        "<script id=\"data\" type=\"application/json\">{}</script>",
        data.replace('<', "\\u003c")
    )
}

impl Cards<'_> {
    fn card(&mut self, out: &mut impl Write, id: StateId, from: &[StateId]) -> io::Result<()> {
        let model = self.model;
        let state = &model.automaton.states[id];
        let listed = model.items(id);
        let settled = model.settlements(id);
        let number = id.index();
        let class = if settled.iter().any(|s| s.conflict) { "state conflict" } else { "state" };
        write!(
            out,
            "<article id=\"state-{number}\" class=\"{class}\"><h3>State {number}</h3><ol>"
        )?;
        for (at, (item, lookahead)) in listed.shown.iter().enumerate() {
            let class = if at < state.kernel.len() { "" } else { " class=\"predicted\"" };
            let lookahead =
                lookahead.as_ref().map(|tokens| format!(" <i>{}</i>", self.tokens(tokens)));
            let production = item.production.index();
            let text = self.item(*item);
            write!(
                out,
                "<li value=\"{production}\"{class}>{text}{}",
                lookahead.unwrap_or_default()
            )?;
        }
        if let Some(words) = listed.omission() {
            write!(out, "<li class=\"omitted\">{words}")?;
        }
        write!(out, "</ol><div>")?;
        let shifts = Vec::from_iter(state.shifts.iter().map(|edge| edge.1));
        let gotos = Vec::from_iter(state.gotos.iter().map(|edge| edge.1));
        write!(out, "{}", self.links("shift", &shifts))?;
        for (tokens, action) in model.reductions(id) {
            write!(out, "<p><b>{}</b> on {}", escaped(&action), self.tokens(&tokens))?;
        }
        write!(out, "{}{}</div>", self.links("goto", &gotos), self.links("from", from))?;
        for settlement in settled {
            let class = if settlement.conflict { " class=\"open\"" } else { "" };
            let tokens = self.tokens(&settlement.tokens);
            let words = prose(&settlement.words);
            write!(out, "<footer{class}>On <code>{tokens}</code>, {words}</footer>")?;
        }
        writeln!(out, "</article>")
    }

    fn item(&self, item: Item) -> String {
        let grammar = self.model.grammar;
        let production = &grammar.productions[item.production];
        let mut words =
            Vec::from_iter(production.symbols.iter().map(|&s| escaped(grammar.name(s))));
        words.insert(item.dot, "<b>•</b>".into());
        let rule = symbol_link(self.model, Symbol::Rule(production.rule));
        format!("{rule} = {}", words.join(" "))
    }

    fn tokens(&mut self, tokens: &TokenSet) -> String {
        match self.sets.number(tokens) {
            Some(number) => format!("<a href=\"#set-{number}\">{} tokens</a>", tokens.len()),
            None => escaped(&self.model.names(tokens)).into(),
        }
    }

    /// Links to `states`. Those that lead on are labelled with the symbol that enters them.
    fn links(&mut self, kind: &str, states: &[StateId]) -> String {
        let grammar = self.model.grammar;
        let automaton = self.model.automaton;
        if states.len() > MAX_UNFOLDED {
            let next = self.lists.len();
            let list =
                self.lists.entry(states.iter().map(|id| id.index()).collect()).or_insert(next);
            let summary = format!("<summary><b>{kind}</b> {} states</summary>", states.len());
            return format!("<details class=\"{kind}\" data-list=\"{list}\">{summary}</details>");
        }
        let links = states.iter().map(|&id| {
            let symbol = automaton.states[id].symbol(grammar).filter(|_| kind != "from");
            let label = symbol.map(|symbol| format!("{} → ", escaped(grammar.name(symbol))));
            format!(" <a href=\"#state-{0}\">{1}{0}</a>", id.index(), label.unwrap_or_default())
        });
        match String::from_iter(links) {
            none if none.is_empty() => none,
            links => format!("<p class=\"{kind}\"><b>{kind}</b>{links}"),
        }
    }
}
