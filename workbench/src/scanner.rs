//! Cuts text into tokens for those who have no LR stack to give the runtime's lexer: the
//! predictive parser and the sentence generator. It knows nothing of `#[scan]` and `#[when]`.

use rightmost_generator::grammar::TokenId;
use rightmost_generator::lexer::{DfaState, LexRule, Lexer, ModeId};
use std::collections::BTreeSet;
use std::ops::Range;

/// A token with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Which token; none for text that is no token.
    pub token: Option<TokenId>,
    /// Where it is.
    pub span: Range<usize>,
}

/// The modes entered and not yet left.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Modes(Vec<ModeId>);

impl Modes {
    pub(super) fn current(&self) -> ModeId {
        self.0.last().copied().unwrap_or_default()
    }

    pub(super) fn pass(&mut self, rule: &LexRule) {
        if rule.pop {
            self.0.pop();
        }
        self.0.extend(rule.push);
    }
}

/// A position in a text.
pub struct Scanner<'a> {
    lexer: &'a Lexer,
    text: &'a str,
    position: usize,
    pub(super) modes: Modes,
    /// Offsets and states from which nothing matches. They keep longest match linear.
    dead_ends: BTreeSet<(usize, DfaState)>,
}

impl<'a> Scanner<'a> {
    /// Starts at the beginning of `text`.
    pub fn new(lexer: &'a Lexer, text: &'a str) -> Self {
        Self::resume(lexer, text, 0, Modes::default())
    }

    pub(super) fn resume(lexer: &'a Lexer, text: &'a str, position: usize, modes: Modes) -> Self {
        Self { lexer, text, position, modes, dead_ends: BTreeSet::new() }
    }

    /// Takes the next token, or the end. `accepts` says which contextual tokens can come here.
    pub fn next(&mut self, accepts: &dyn Fn(TokenId) -> bool) -> Lexeme {
        loop {
            let start = self.position;
            let Some(character) = self.text[start..].chars().next() else {
                return Lexeme { token: Some(TokenId::END), span: start..start };
            };
            let token = match self.longest(accepts) {
                Ok((rule, end)) => {
                    let closed = self.close(rule, end);
                    self.position = closed.unwrap_or(self.text.len());
                    self.modes.pass(rule);
                    if closed.is_some() && rule.token.is_none() {
                        continue;
                    }
                    closed.and(rule.token)
                }
                Err(died) => {
                    self.position = died.max(start + character.len_utf8());
                    if start == 0 && character == '\u{FEFF}' {
                        continue;
                    }
                    None
                }
            };
            return Lexeme { token, span: start..self.position };
        }
    }

    /// The best match and its end, or else how far the text could have been a token.
    fn longest(
        &mut self,
        accepts: &dyn Fn(TokenId) -> bool,
    ) -> Result<(&'a LexRule, usize), usize> {
        let lexer = self.lexer;
        let dfa = &self.lexer.dfa;
        let mut state = dfa.starts[self.modes.current()];
        let mut end = self.position;
        let mut best = None;
        let mut refused = None;
        let mut fruitless = Vec::new();
        for character in self.text[end..].chars() {
            state = dfa.next[state][dfa.alphabet.class(character)];
            let after = end + character.len_utf8();
            if state == DfaState::DEAD || self.dead_ends.contains(&(after, state)) {
                break;
            }
            end = after;
            let mut rules =
                lexer.candidates(state).iter().map(|&rule| &lexer.rules[rule]).peekable();
            let Some(&first) = rules.peek() else {
                fruitless.push((end, state));
                continue;
            };
            fruitless.clear();
            match rules.find(|rule| !rule.contextual || rule.token.is_some_and(accepts)) {
                Some(rule) => best = Some((rule, end)),
                None => refused = Some((first, end)),
            }
        }
        self.dead_ends.extend(fruitless);
        best.or(refused).ok_or(end)
    }

    /// The end of a match with its nested region; none if that is never closed.
    fn close(&self, rule: &LexRule, mut at: usize) -> Option<usize> {
        let Some((open, close)) = &rule.nested else { return Some(at) };
        let mut depth = 1usize;
        while depth > 0 {
            let rest = &self.text[at..];
            let is_next = |literal: &str| {
                rest.get(..literal.len()).is_some_and(|it| {
                    it == literal || rule.nests_in_any_case() && it.eq_ignore_ascii_case(literal)
                })
            };
            let opens = is_next(open);
            if is_next(close) && !(opens && open.len() > close.len()) {
                (at, depth) = (at + close.len(), depth - 1);
            } else if opens {
                (at, depth) = (at + open.len(), depth + 1);
            } else {
                at += rest.chars().next()?.len_utf8();
            }
        }
        Some(at)
    }
}
