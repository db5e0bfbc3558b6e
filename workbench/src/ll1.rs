//! The predictive table: which production a rule takes on each next token.

use super::rules_in_order;
use rightmost_generator::diagnostic::listed;
use rightmost_generator::grammar::{First, Grammar, Origin, ProductionId, RuleId, Symbol};
use rightmost_generator::grammar::{TokenId, TokenSet, follow};
use rightmost_generator::support::IdVec;
use rightmost_generator::support::graph::{self, Graph};
use std::collections::BTreeMap;

/// The LL(1) table of a grammar, with the sets that it is made from.
pub struct Table {
    /// The nullable rules and the FIRST sets.
    pub first: First,
    /// The FOLLOW sets.
    pub follow: IdVec<RuleId, TokenSet>,
    /// For each rule and token, the productions that fit. Several are a clash.
    pub rows: IdVec<RuleId, BTreeMap<TokenId, Vec<ProductionId>>>,
}

/// Productions of one rule between which the next token cannot choose.
pub struct Clash {
    /// The rule.
    pub rule: RuleId,
    /// Its productions that fit.
    pub productions: Vec<ProductionId>,
    /// The tokens on which just these fit.
    pub tokens: Vec<TokenId>,
    /// Why they do.
    pub cause: Cause,
}

/// Why several productions fit one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// The rule can start with itself.
    LeftRecursion,
    /// The token can start several of them.
    FirstFirst,
    /// One can be empty, and the token can follow the rule.
    FirstFollow,
}

impl Table {
    /// Builds the table. Precedence plays no part.
    pub fn new(grammar: &Grammar) -> Self {
        let first = First::new(grammar);
        let follow = follow(grammar, &first);
        let mut rows = IdVec::filled(grammar.rules.len(), BTreeMap::<_, Vec<_>>::new());
        for (id, production) in grammar.productions.entries() {
            let mut tokens = grammar.no_tokens();
            if first.add(&production.symbols, &mut tokens) {
                tokens.union(&follow[production.rule]);
            }
            tokens
                .iter()
                .for_each(|token| rows[production.rule].entry(token).or_default().push(id));
        }
        Self { first, follow, rows }
    }

    /// The clashes, rule by rule. The grammar is LL(1) if there are none.
    pub fn clashes(&self, grammar: &Grammar) -> Vec<Clash> {
        let mut cycle_of = IdVec::filled(grammar.rules.len(), None);
        for members in left_recursion(grammar, &self.first) {
            members.iter().for_each(|&member| cycle_of[member] = Some(members[0]));
        }
        let mut clashes = Vec::new();
        for rule in rules_in_order(grammar) {
            let recurses = |&id: &ProductionId| {
                let mut corners = left_corners(&grammar.productions[id].symbols, &self.first);
                cycle_of[rule].is_some() && corners.any(|other| cycle_of[other] == cycle_of[rule])
            };
            let mut groups = BTreeMap::<_, Vec<TokenId>>::new();
            for (&token, productions) in self.rows[rule].iter().filter(|cell| cell.1.len() > 1) {
                let starting = productions.iter().filter(|&&id| self.starts(grammar, id, token));
                let cause = match starting.count() {
                    _ if productions.iter().any(recurses) => Cause::LeftRecursion,
                    0 | 1 => Cause::FirstFollow,
                    _ => Cause::FirstFirst,
                };
                groups.entry((productions, cause)).or_default().push(token);
            }
            clashes.extend(groups.into_iter().map(|((productions, cause), tokens)| Clash {
                rule,
                productions: productions.clone(),
                tokens,
                cause,
            }));
        }
        clashes
    }

    fn starts(&self, grammar: &Grammar, production: ProductionId, token: TokenId) -> bool {
        let mut tokens = grammar.no_tokens();
        self.first.add(&grammar.productions[production].symbols, &mut tokens);
        tokens.contains(token)
    }
}

impl Clash {
    /// One line that says what clashes and why.
    pub fn reason(&self, grammar: &Grammar) -> String {
        const NAMED: usize = 3;
        let rule = &grammar.rules[self.rule];
        let token = &grammar.tokens[self.tokens[0]].name;
        let named = self.productions.iter().take(NAMED).map(|&id| grammar.describe(id));
        let productions = match self.productions.len() {
            ..=NAMED => listed(named),
            count => format!("{count} productions, among them {}", listed(named.take(2))),
        };
        let name = &rule.name;
        match self.cause {
            Cause::LeftRecursion if rule.origin == Origin::List => {
                format!("the list `{name}` is left-recursive, as every list is")
            }
            Cause::LeftRecursion => {
                format!("`{name}` is left-recursive, so {token} predicts {productions}")
            }
            Cause::FirstFirst => format!("{token} can start {productions}"),
            Cause::FirstFollow => {
                format!(
                    "`{name}` can be empty and {token} can follow it, so it predicts {productions}"
                )
            }
        }
    }
}

/// The groups of rules that can start with each other, also behind parts that may be empty.
pub fn left_recursion(grammar: &Grammar, first: &First) -> Vec<Vec<RuleId>> {
    let mut starts_with: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    for production in grammar.productions.iter() {
        starts_with[production.rule].extend(left_corners(&production.symbols, first));
    }
    graph::cycles(&starts_with)
}

/// The rules among `symbols` before which everything may be empty.
pub(super) fn left_corners(symbols: &[Symbol], first: &First) -> impl Iterator<Item = RuleId> {
    let optional = symbols.iter().take_while(|&&symbol| first.may_be_empty(&[symbol])).count();
    symbols.iter().take(optional + 1).filter_map(|symbol| symbol.rule())
}
