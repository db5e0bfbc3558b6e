//! Warns of a skip of white space that can take in a token that the rules use.
//!
//! With `skip r"\s+"` and the token `"\n"`, a line end on its own is the token, but one after a
//! space is skipped, since `" \n"` is the longer match.
//!
//! The search looks for a text of three parts, `before`, `token` and `after`, such that:
//!
//! - `token` on its own lexes as a token that the rules use;
//! - the whole text lexes as a skip, and cannot lex as that token;
//! - `before` and `after` are white space, and so is `token` if `before` is empty.
//!
//! The last condition leaves comments alone: `/* \n */` is meant to take in all that it holds. A
//! skip with a condition is left alone too, since its author has said where it is meant to win.

use super::{ClassId, DfaState, LexRuleId, Lexer, ModeId};
use crate::diagnostic::{Diagnostic, LexerKind};
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::support::BitSet;
use crate::syntax::Definition;
use indexmap::IndexMap;

/// The search runs the DFA against itself, so it could take the square of the DFA's size. After
/// this many steps it stops, and warns of what it has found.
const MAX_STEPS: usize = 2_000_000;

/// Unicode's white space, the most readable first.
const WHITE_SPACE: &str = " \n\t\r\u{B}\u{C}\u{85}\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\
    \u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}";

pub(super) fn check(
    definition: &Definition,
    grammar: &Grammar,
    lexer: &Lexer,
    warnings: &mut Vec<Diagnostic>,
) {
    if definition.allow_unused {
        return;
    }
    let watched = watched_rules(definition, grammar, lexer);
    if watched.iter().all(|rule| lexer.rules[rule].token.is_some()) {
        return;
    }
    let search = Search::run(lexer, &watched);
    // For each skip, the tokens that it takes in, each with the first node that shows it.
    let mut swallowed: IndexMap<LexRuleId, IndexMap<TokenId, Node>> = IndexMap::new();
    for &node in search.came_from.keys() {
        let Part::After(token) = node.part else { continue };
        let candidates = lexer.candidates(node.whole);
        if candidates.iter().any(|&rule| lexer.rules[rule].token == Some(token)) {
            continue;
        }
        for &rule in candidates {
            if watched.contains(rule) && lexer.rules[rule].token.is_none() {
                swallowed.entry(rule).or_default().entry(token).or_insert(node);
            }
        }
    }
    for (skip, tokens) in swallowed {
        let Some((&first, &node)) = tokens.first() else { continue };
        let kind = LexerKind::SkipSwallows {
            tokens: tokens.keys().map(|&token| grammar.tokens[token].name.clone()).collect(),
            declared: grammar.tokens[first].loc,
            example: search.text(node),
        };
        warnings.push(Diagnostic::new(lexer.rules[skip].loc, kind));
    }
}

/// The skips without conditions, and the rules whose tokens some production uses; but none with
/// `#[allow(unused)]`.
fn watched_rules(definition: &Definition, grammar: &Grammar, lexer: &Lexer) -> BitSet<LexRuleId> {
    let mut used = grammar.no_tokens();
    for production in grammar.productions.iter() {
        for &symbol in &production.symbols {
            if let Symbol::Token(token) = symbol {
                used.insert(token);
            }
        }
    }
    let watched = lexer.rules.entries().filter(|(_, rule)| {
        let is_allowed = rule.decl.is_some_and(|decl| definition.tokens[decl].allow_unused);
        let is_conditional = rule.when || rule.looks_around();
        !is_allowed && rule.token.map_or(!is_conditional, |token| used.contains(token))
    });
    BitSet::of(lexer.rules.len(), watched.map(|(id, _)| id))
}

/// All that the search needs to know of a text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// The state that the whole text leads to.
    whole: DfaState,
    part: Part,
}

/// The part in which a text ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    /// In `before`, which is not empty. A token after it would start in this mode and state.
    Before(ModeId, DfaState),
    /// In a `token` that has white space before it, and leads to this state on its own.
    Token(DfaState),
    /// In a `token` at the very start, which must then be white space itself.
    LeadingToken,
    /// In `after`, which follows this token.
    After(TokenId),
}

/// A breadth-first search over texts.
struct Search {
    /// The nodes in the order found, each with the node before it and the character between the
    /// two. There is no character where only the part changes.
    came_from: IndexMap<Node, Option<(Node, Option<char>)>>,
}

impl Search {
    fn run(lexer: &Lexer, watched: &BitSet<LexRuleId>) -> Self {
        let dfa = &lexer.dfa;
        let any = dfa.alphabet.samples();
        let white = white_samples(lexer);
        let mut search = Self { came_from: IndexMap::new() };
        let before = |mode, last: char| match last {
            '\n' | '\r' => Part::Before(mode, dfa.line_starts[mode]),
            _ => Part::Before(mode, dfa.starts[mode]),
        };
        for (mode, &start) in dfa.starts.entries() {
            let root = Node { whole: start, part: Part::LeadingToken };
            search.came_from.insert(root, None);
            for &(character, class) in &white {
                let node = Node { whole: dfa.next[start][class], part: before(mode, character) };
                search.add(node, root, Some(character));
            }
        }

        let mut done = 0;
        let mut steps = 0;
        while let Some((&node, _)) = search.came_from.get_index(done)
            && steps < MAX_STEPS
        {
            done += 1;
            // The part may end here.
            let token_state = match node.part {
                Part::Before(_, start) => {
                    search.add(Node { part: Part::Token(start), ..node }, node, None);
                    DfaState::DEAD
                }
                Part::Token(state) => state,
                Part::LeadingToken => node.whole,
                Part::After(_) => DfaState::DEAD,
            };
            for &rule in lexer.candidates(token_state) {
                if let Some(token) = lexer.rules[rule].token.filter(|_| watched.contains(rule)) {
                    search.add(Node { part: Part::After(token), ..node }, node, None);
                }
            }

            // Or it may take another character.
            let characters = if let Part::Token(_) = node.part { &any } else { &white };
            steps += characters.len();
            for &(character, class) in characters {
                let part = match node.part {
                    Part::Token(state) => Part::Token(dfa.next[state][class]),
                    Part::Before(mode, _) => before(mode, character),
                    same => same,
                };
                search.add(
                    Node { whole: dfa.next[node.whole][class], part },
                    node,
                    Some(character),
                );
            }
        }
        search
    }

    fn add(&mut self, node: Node, before: Node, character: Option<char>) {
        if node.whole != DfaState::DEAD && node.part != Part::Token(DfaState::DEAD) {
            self.came_from.entry(node).or_insert(Some((before, character)));
        }
    }

    fn text(&self, node: Node) -> String {
        let steps =
            std::iter::successors(self.came_from[&node], |(before, _)| self.came_from[before]);
        let backwards = Vec::from_iter(steps.filter_map(|(_, character)| character));
        backwards.into_iter().rev().collect()
    }
}

/// A character of white space from each class that has one, and the line break in any case.
fn white_samples(lexer: &Lexer) -> Vec<(char, ClassId)> {
    let alphabet = &lexer.dfa.alphabet;
    let mut seen = BitSet::new(alphabet.classes);
    let all = WHITE_SPACE.chars().map(|character| (character, alphabet.class(character)));
    all.filter(|&(character, class)| seen.insert(class) || character == '\n').collect()
}
