//! Finds a text on which each rule wins, and reports the rules that have none.

use super::{DfaState, Example, LexRule, LexRuleId, Lexer};
use crate::diagnostic::{Diagnostic, listed};
use crate::grammar::{Grammar, TokenId};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Definition, quoted};

impl Lexer {
    fn may_win(&self, rule: LexRuleId, text: &str) -> bool {
        let wins = |&mode| self.candidates(self.dfa.run(mode, text)).contains(&rule);
        self.rules[rule].modes.iter().any(wins)
    }
}

pub(super) fn examples(
    definition: &Definition,
    grammar: &Grammar,
    lexer: &Lexer,
    errors: &mut Vec<Diagnostic>,
) -> IdVec<TokenId, Option<Example>> {
    let paths = Paths::new(lexer);
    // For each rule, its nearest state by the best of three standings: first, candidate, hidden.
    let mut best: IdVec<LexRuleId, Option<(u8, DfaState)>> = IdVec::filled(lexer.rules.len(), None);
    for &state in &paths.order {
        let candidates = lexer.candidates(state).len();
        for (place, &rule) in lexer.dfa.accepts[state].iter().enumerate() {
            let standing = u8::from(place > 0) + u8::from(place >= candidates);
            if best[rule].is_none_or(|(known, _)| standing < known) {
                best[rule] = Some((standing, state));
            }
        }
    }

    let mut examples = IdVec::filled(grammar.tokens.len(), None);
    for (id, rule) in lexer.rules.entries().filter(|(_, rule)| !rule.forms.is_empty()) {
        let Some((0 | 1, state)) = best[id] else {
            let text = best[id].map(|(_, state)| paths.text(state));
            errors.push(never_wins(grammar, lexer, id, text));
            continue;
        };
        let Some(token) = rule.token.filter(|&token| examples[token].is_none()) else { continue };
        let open_ended = rule.scan || rule.nested.is_some();
        examples[token] =
            Some(match rule.decl.and_then(|decl| definition.tokens[decl].example.as_ref()) {
                Some(given) => {
                    if !open_ended && !lexer.may_win(id, &given.text) {
                        let message = format!(
                            "this example does not lex as `{}`",
                            grammar.tokens[token].name
                        );
                        let help = format!("`{}` does", quoted(&paths.text(state)));
                        errors.push(Diagnostic::error(given.loc, message).help(help));
                    }
                    Example { text: given.text.clone(), trusted: true }
                }
                None => {
                    // A literal in any case keeps the spelling that its author chose.
                    let found = paths.text(state);
                    let mut literals = rule.forms.iter().flat_map(|form| &form.literal);
                    let spelt =
                        literals.find(|text| text.len() == found.len() && lexer.may_win(id, text));
                    let closing = rule.nested.as_ref().map_or("", |(_, close)| close);
                    Example {
                        text: spelt.cloned().unwrap_or(found) + closing,
                        trusted: !open_ended && !rule.when,
                    }
                }
            });
    }
    examples
}

/// `text` is a shortest one that the rule matches.
fn never_wins(grammar: &Grammar, lexer: &Lexer, id: LexRuleId, text: Option<String>) -> Diagnostic {
    let name = |rule: &LexRule| rule.token.map_or("skip", |token| &grammar.tokens[token].name);
    let rule = &lexer.rules[id];
    let Some(text) = text else {
        return Diagnostic::error(rule.loc, format!("`{}` matches no text", name(rule)))
            .help("one of its classes has no characters");
    };
    let lost = lexer.dfa.accepts.entries().filter(|(_, accepts)| accepts.contains(&id));
    let mut hiders =
        Vec::from_iter(lost.filter_map(|(state, _)| lexer.candidates(state).last().copied()));
    hiders.sort();
    hiders.dedup();
    let hider = &lexer.rules[hiders[0]];
    let verb = if hiders.len() == 1 { "takes" } else { "take" };
    let names = listed(hiders.iter().map(|&hider| name(&lexer.rules[hider])));
    let is_literal = |rule: &LexRule| rule.forms.iter().all(|form| form.literal.is_some());
    let help = match (is_literal(rule), is_literal(hider)) {
        (true, true) if rule.decl.is_none() && hider.token.is_some() => {
            format!("write `{}` here, or take this text out of it", name(hider))
        }
        (false, false) => {
            format!(
                "declare it before `{}`, or make the two match different texts; if the place \
                 decides between them, mark both `#[contextual]`",
                name(hider)
            )
        }
        _ => "use one token for this text, or tell the two apart with `#[contextual]` or `#[when]`"
            .into(),
    };
    let message =
        format!("`{}` can never win: {names} {verb} every text that it matches", name(rule));
    let ties = "On a tie a literal beats a regex, and then the earlier declaration wins.";
    Diagnostic::error(rule.loc, message)
        .related(hider.loc, format!("`{}` is declared", name(hider)))
        .note(format!("{} is one such text. {ties}", quoted(&text)))
        .help(help)
}

/// A shortest and most readable text for each state.
struct Paths {
    order: Vec<DfaState>,
    /// The state before, and the character that leads on from it; none for a start.
    came_from: IdVec<DfaState, Option<(DfaState, char)>>,
}

impl Paths {
    fn new(lexer: &Lexer) -> Self {
        let dfa = &lexer.dfa;
        let samples = lexer.dfa.alphabet.samples();
        let mut paths =
            Self { order: dfa.starts.to_vec(), came_from: IdVec::filled(dfa.next.len(), None) };
        let mut seen = BitSet::of(dfa.next.len(), paths.order.iter().copied());
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            done += 1;
            let row = &dfa.next[state];
            for &(character, class) in &samples {
                if seen.insert(row[class]) {
                    paths.came_from[row[class]] = Some((state, character));
                    paths.order.push(row[class]);
                }
            }
        }
        paths
    }

    fn text(&self, state: DfaState) -> String {
        let steps =
            std::iter::successors(self.came_from[state], |&(before, _)| self.came_from[before]);
        Vec::from_iter(steps.map(|(_, character)| character)).into_iter().rev().collect()
    }
}
