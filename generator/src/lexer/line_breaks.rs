//! Under `layout`, takes the line breaks of the mode `main` away from the DFA.
//!
//! The DFA is built with a rule for them, which gives them classes of their own and `main` a start
//! state of its own. Then no step is left from that state on a line break. So both lexers find no
//! match there, and ask the runtime's layout.

use super::regex::Translator;
use super::{ByteSet, DfaState, Form, LexRule, LexRuleId, Lexer, ModeId};
use crate::diagnostic::{Diagnostic, SuppliedKind};
use crate::grammar::Grammar;
use crate::support::{BitSet, IdVec, graph};
use crate::syntax::Loc;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];
/// The other white space that a margin or a blank line can hold.
const SPACES: [char; 3] = [' ', '\t', '\u{C}'];

/// The rule for the line breaks, which is to be the last.
pub(super) fn rule(loc: Loc) -> LexRule {
    let form = |character: char| {
        let regex = Translator::literal(&character.to_string(), false);
        Form { regex, literal: None, ignore_case: false }
    };
    LexRule::plain(None, LINE_BREAKS.map(form).into(), loc)
}

/// Removes that rule and all that starts with a line break, and reports the rules that need one.
pub(super) fn take_away(grammar: &Grammar, lexer: &mut Lexer, errors: &mut Vec<Diagnostic>) {
    let own = lexer.rules.ids().next_back();
    lexer.rules = lexer.rules.iter().take(lexer.rules.len() - 1).cloned().collect();
    for accepts in lexer.dfa.accepts.iter_mut() {
        accepts.retain(|&rule| Some(rule) != own);
    }
    let mut at_fault = skips_of_line_breaks(lexer, errors);
    let matching = matching_rules(lexer);
    let dfa = &mut lexer.dfa;
    for start in [dfa.starts[ModeId::default()], dfa.line_starts[ModeId::default()]] {
        for character in LINE_BREAKS {
            dfa.next[start][dfa.alphabet.class(character)] = DfaState::DEAD;
        }
    }
    let still_matching = matching_rules(lexer);
    for rule in matching.iter().filter(|&rule| !still_matching.contains(rule)) {
        if at_fault.insert(rule) {
            let kind = SuppliedKind::StartsWithLineBreak {
                rule: lexer.rules[rule].name(grammar).to_string(),
            };
            errors.push(Diagnostic::new(lexer.rules[rule].loc, kind));
        }
    }
    at_fault.iter().for_each(|rule| lexer.rules[rule].forms.clear());
}

/// Reports and gives the skips of `main` that match white space with a line break in it.
fn skips_of_line_breaks(lexer: &Lexer, errors: &mut Vec<Diagnostic>) -> BitSet<LexRuleId> {
    let dfa = &lexer.dfa;
    let mut found = BitSet::new(lexer.rules.len());
    // The states that white space leads to, without a line break and with one.
    let mut seen = [BitSet::new(dfa.next.len()), BitSet::new(dfa.next.len())];
    let mut reached = vec![(dfa.line_starts[ModeId::default()], String::new())];
    let mut done = 0;
    while let Some((state, text)) = reached.get(done).cloned() {
        done += 1;
        for &rule in dfa.accepts[state].iter().filter(|_| text.contains(LINE_BREAKS)) {
            if lexer.rules[rule].token.is_none() && found.insert(rule) {
                let kind = SuppliedKind::SkipTakesLineBreak { example: text.clone() };
                errors.push(Diagnostic::new(lexer.rules[rule].loc, kind));
            }
        }
        for character in LINE_BREAKS.into_iter().chain(SPACES) {
            let next = dfa.next[state][dfa.alphabet.class(character)];
            let text = format!("{text}{character}");
            if seen[usize::from(text.contains(LINE_BREAKS))].insert(next) {
                reached.push((next, text));
            }
        }
    }
    found
}

/// The rules that match some text from a start state.
fn matching_rules(lexer: &Lexer) -> BitSet<LexRuleId> {
    let starts = lexer.dfa.starts.iter().chain(lexer.dfa.line_starts.iter()).copied();
    let states = graph::reachable(&steps(lexer), starts);
    let rules = states.iter().flat_map(|state| lexer.dfa.accepts[state].iter().copied());
    BitSet::of(lexer.rules.len(), rules)
}

fn steps(lexer: &Lexer) -> IdVec<DfaState, Vec<DfaState>> {
    lexer.dfa.next.iter().map(|row| row.to_vec()).collect()
}

impl Lexer {
    /// The ASCII bytes with which no skip of `main`, no margin and no line break starts. A line has
    /// a token if its margin is followed by one of them.
    pub fn token_starts(&self) -> ByteSet {
        let dfa = &self.dfa;
        let mut earlier: IdVec<DfaState, Vec<DfaState>> = IdVec::filled(dfa.next.len(), Vec::new());
        for (state, row) in dfa.next.entries() {
            for &next in row.iter().filter(|&&next| next != DfaState::DEAD) {
                earlier[next].push(state);
            }
        }
        let skips =
            |state: &DfaState| dfa.accepts[*state].iter().any(|&it| self.rules[it].token.is_none());
        let may_skip = graph::reachable(&earlier, dfa.next.ids().filter(skips));
        let starts = [dfa.starts[ModeId::default()], dfa.line_starts[ModeId::default()]];
        let mut bytes = ByteSet::default();
        for character in
            ('\0'..='\x7F').filter(|it| !LINE_BREAKS.contains(it) && !SPACES.contains(it))
        {
            let class = dfa.alphabet.class(character);
            let is_token = starts.iter().all(|&start| !may_skip.contains(dfa.next[start][class]));
            bytes.ascii |= u128::from(is_token) << u32::from(character);
        }
        bytes
    }
}
