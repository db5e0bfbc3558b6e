//! Thompson's construction, over sets of characters rather than bytes.

use super::regex::Regex;
use super::rules::LookaheadPatterns;
use super::{Form, LexRule, LexRuleId, LookaheadId, ModeId};
use crate::diagnostic::LexerMeasure;
use crate::support::{Id, IdVec, Interner, define_id};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use std::collections::HashMap;

const MAX_NODES: usize = 200_000;

define_id! {
    /// A node of the NFA.
    NodeId
}
define_id! {
    /// A set of characters that some node reads.
    SetId
}

/// The lexer has passed a limit.
pub(super) struct TooLarge {
    /// The likeliest cause.
    pub rule: LexRuleId,
    pub measure: LexerMeasure,
    pub limit: usize,
}

pub(super) enum Node {
    /// Reads a character of the set, and goes on to the node.
    Read(SetId, NodeId),
    /// Goes on to all of these nodes without reading.
    Split(Vec<NodeId>),
    /// The node's rule has matched: by a regex, or else by a literal, which wins a tie.
    Accept { regex: bool },
    /// The pattern of a lookahead has matched.
    Found,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    /// The rule that each node belongs to.
    pub owners: IdVec<NodeId, LexRuleId>,
    /// Where each mode starts inside a line, and at the start of one.
    pub starts: IdVec<ModeId, Vec<NodeId>>,
    pub line_starts: IdVec<ModeId, Vec<NodeId>>,
    pub lookahead_starts: IdVec<LookaheadId, Vec<NodeId>>,
    /// The one [`Node::Found`], if there are lookaheads.
    pub found: Option<NodeId>,
    /// Each set as the first and one past the last code point of each of its ranges.
    pub sets: Interner,
    /// The set of each class, by its address. `\w{1000}` reads one class of 800 ranges a thousand
    /// times, and this saves hashing the ranges each time.
    set_of_class: HashMap<*const ClassUnicode, SetId>,
    /// The parts of regexes visited so far. Some make no node, so `nodes` alone bounds no time.
    work: usize,
}

impl Nfa {
    pub(super) fn new(
        rules: &IdVec<LexRuleId, LexRule>,
        lookaheads: &LookaheadPatterns,
        modes: usize,
    ) -> Result<Self, TooLarge> {
        let mut nfa = Self {
            starts: IdVec::filled(modes, Vec::new()),
            line_starts: IdVec::filled(modes, Vec::new()),
            lookahead_starts: IdVec::filled(lookaheads.len(), Vec::new()),
            ..Self::default()
        };
        for (id, rule) in rules.entries() {
            let too_large =
                TooLarge { rule: id, measure: LexerMeasure::NfaNodes, limit: MAX_NODES };
            nfa.add_rule(rule, lookaheads).ok_or(too_large)?;
            while nfa.owners.len() < nfa.nodes.len() {
                nfa.owners.push(id);
            }
        }
        Ok(nfa)
    }

    /// Adds a rule, and those of its lookaheads that no earlier rule has. Gives none past the limit.
    fn add_rule(&mut self, rule: &LexRule, lookaheads: &LookaheadPatterns) -> Option<()> {
        for Form { regex, literal, .. } in &rule.forms {
            let accept = self.nodes.push(Node::Accept { regex: literal.is_none() });
            let start = self.before(regex, &regex.hir, accept)?;
            for &mode in &rule.modes {
                self.line_starts[mode].push(start);
                if !rule.line_start {
                    self.starts[mode].push(start);
                }
            }
        }
        for lookahead in &rule.lookaheads {
            if self.lookahead_starts[lookahead.pattern].is_empty() {
                let found = *self.found.get_or_insert_with(|| self.nodes.push(Node::Found));
                for Form { regex, .. } in &lookaheads[lookahead.pattern] {
                    let start = self.before(regex, &regex.hir, found)?;
                    self.lookahead_starts[lookahead.pattern].push(start);
                }
            }
        }
        Some(())
    }

    /// A node that matches `hir`, which lies in `regex`, and goes on to `next`; none past the limit.
    fn before(&mut self, regex: &Regex, hir: &Hir, mut next: NodeId) -> Option<NodeId> {
        self.work += 1;
        if self.work.max(self.nodes.len()) > MAX_NODES {
            return None;
        }
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => {
                for character in String::from_utf8_lossy(&literal.0).chars().rev() {
                    next = self.read(&[character as u32, after(character)], next);
                }
            }
            HirKind::Class(Class::Unicode(class)) => {
                let set = *self.set_of_class.entry(class).or_insert_with(|| {
                    let bounds = class.iter().flat_map(|r| [r.start() as u32, after(r.end())]);
                    SetId::new(self.sets.intern(&Vec::from_iter(bounds)).0)
                });
                next = self.nodes.push(Node::Read(set, next));
            }
            HirKind::Class(Class::Bytes(class)) => {
                let bounds = class.iter().flat_map(|r| [r.start().into(), u32::from(r.end()) + 1]);
                next = self.read(&Vec::from_iter(bounds), next);
            }
            HirKind::Capture(capture) => {
                let part = &regex.parts[capture.index as usize];
                next = self.before(part, &part.hir, next)?;
            }
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.before(regex, part, next)?;
                }
            }
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.before(regex, branch, next));
                let starts = starts.collect::<Option<_>>()?;
                next = self.nodes.push(Node::Split(starts));
            }
            HirKind::Repetition(repetition) => {
                let exit = next;
                let mut needed = repetition.min;
                if let Some(max) = repetition.max {
                    for _ in needed..max {
                        let once_more = self.before(regex, &repetition.sub, next)?;
                        next = self.nodes.push(Node::Split(vec![once_more, exit]));
                    }
                } else {
                    let again = self.nodes.push(Node::Split(Vec::new()));
                    let body = self.before(regex, &repetition.sub, again)?;
                    self.nodes[again] = Node::Split(vec![body, exit]);
                    next = if needed == 0 { again } else { body };
                    needed = needed.saturating_sub(1);
                }
                for _ in 0..needed {
                    next = self.before(regex, &repetition.sub, next)?;
                }
            }
        }
        Some(next)
    }

    fn read(&mut self, bounds: &[u32], next: NodeId) -> NodeId {
        let set = SetId::new(self.sets.intern(bounds).0);
        self.nodes.push(Node::Read(set, next))
    }
}

/// The code point that ends a range whose last character is `last`.
///
/// The surrogates, U+D800 to U+DFFF, are no characters, and go with U+D7FF. As a class of their
/// own, they would lead to states of the DFA that no text can reach.
fn after(last: char) -> u32 {
    if last == '\u{D7FF}' { 0xE000 } else { last as u32 + 1 }
}
