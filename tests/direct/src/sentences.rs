//! Random derivations, made without the automaton. Precedence may refuse some of them.

use rightmost_generator::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use rightmost_generator::support::IdVec;
use support::random::Rng;

pub struct Deriver {
    grammar: Grammar,
    /// For each rule, a production that leads to tokens alone by the fewest levels.
    exits: IdVec<RuleId, Option<ProductionId>>,
    uses: IdVec<ProductionId, usize>,
}

impl Deriver {
    pub fn new(declarations: &str) -> Self {
        let grammar = support::build(&format!("struct G; {declarations}")).1.lowered.grammar;
        let mut exits = IdVec::filled(grammar.rules.len(), None);
        for _ in 0..grammar.rules.len() {
            let known = exits.clone();
            for (id, production) in grammar.productions.entries() {
                let ends = |&symbol: &Symbol| match symbol {
                    Symbol::Token(_) => true,
                    Symbol::Rule(rule) => known[rule].is_some(),
                };
                if production.symbols.iter().all(ends) {
                    exits[production.rule].get_or_insert(id);
                }
            }
        }
        let uses = IdVec::filled(grammar.productions.len(), 0);
        Self { grammar, exits, uses }
    }

    /// The names of the tokens of a sentence of `r0`, which is wound up after `length` tokens.
    pub fn sentence(&mut self, rng: &mut Rng, length: usize) -> Vec<String> {
        let entry = self.grammar.entries.iter().find(|entry| self.is_start(entry.rule));
        let mut pending = vec![Symbol::Rule(entry.expect("`r0` is public").rule)];
        let mut names = Vec::new();
        // Choices are counted too, because a rule can grow without giving a token.
        let mut choices = 4 * length;
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(TokenId::ERROR) => {}
                Symbol::Token(token) => names.push(self.grammar.tokens[token].name.clone()),
                Symbol::Rule(rule) => {
                    let production = if choices > 0 && names.len() + pending.len() < length {
                        choices -= 1;
                        self.choose(rng, rule)
                    } else {
                        self.exits[rule].expect("each rule derives a sentence")
                    };
                    self.uses[production] += 1;
                    pending.extend(self.grammar.productions[production].symbols.iter().rev());
                }
            }
        }
        names
    }

    /// The share of the productions that no sentence has used yet.
    pub fn percent_unused(&self) -> usize {
        100 * self.uses.iter().filter(|&&uses| uses == 0).count() / self.uses.len()
    }

    fn is_start(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].name == "r0"
    }

    /// Any production of `rule`, or as often the least used.
    fn choose(&self, rng: &mut Rng, rule: RuleId) -> ProductionId {
        let productions = &self.grammar.rules[rule].productions;
        let least_used = productions.iter().min_by_key(|&&id| self.uses[id]);
        *least_used.filter(|_| rng.chance(50)).unwrap_or_else(|| rng.pick(productions))
    }
}
