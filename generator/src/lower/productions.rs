//! Makes a rule for everything that the entry points lead to, and gives it its productions.

use super::expand::{Context, MAX_TAIL_VARIANTS, Variant};
use super::instances::InstanceId;
use super::names::Scope;
use super::terms::{Term, TermId, Terms};
use crate::diagnostic::{Diagnostic, ExpansionMeasure};
use crate::grammar::values::{Instruction, Shape, Type, Values};
use crate::grammar::{
    AlternativeRef, Entry, Grammar, InlinedSequence, Origin, Production, ResolvedLabel, Rule,
    RuleId, Symbol, TokenId,
};
use crate::support::{BitSet, Id, IdVec, sort_by_key};
use crate::syntax::{Definition, Dialect, Loc, Repeat, RuleDeclId};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

/// The most productions that a grammar may expand to.
const MAX_PRODUCTIONS: usize = 30_000;

pub(super) struct Expansion {
    pub grammar: Grammar,
    pub values: Values,
    pub repetitions: Vec<Repetition>,
    pub inlined: Vec<InlinedSequence>,
}

/// A repetition whose item must not be empty.
pub(super) struct Repetition {
    pub list: RuleId,
    pub loc: Loc,
    pub item: String,
    pub separator: Option<String>,
    pub variants: Rc<[Variant]>,
}

/// What a rule is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Instance(InstanceId),
    /// An item and its separator.
    List(TermId, Option<TermId>),
    /// The rest of a sequence that has too many variants. See [`super::expand`](mod@super::expand).
    Tail(Vec<TermId>, Vec<Option<Arc<ResolvedLabel>>>, Context),
}

pub(super) struct Lowering<'a> {
    pub terms: Terms<'a>,
    pub grammar: Grammar,
    pub values: Values,
    pub variants: HashMap<TermId, Rc<[Variant]>>,
    /// The repetitions that have been expanded.
    pub repeats: Vec<TermId>,
    pub inlined: Vec<InlinedSequence>,
    /// The symbols and instructions made so far.
    pub work: usize,
    /// How many terms are being expanded inside one another.
    pub depth: usize,
    rules: HashMap<Job, RuleId>,
    /// The rules that have no productions yet, each with the alternative that first needed it.
    pending: VecDeque<(Job, RuleId, Option<AlternativeRef>)>,
    /// The alternative being expanded.
    source: Option<AlternativeRef>,
    productions: Vec<(Production, Vec<Instruction>)>,
}

pub(super) fn expand(
    definition: &Definition,
    scope: &Scope<'_>,
    excluded: &BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) -> Expansion {
    let mut lowering = Lowering::new(Terms::new(definition, scope, excluded, errors));
    while !lowering.terms.is_past_limit
        && let Some((job, rule, source)) = lowering.pending.pop_front()
    {
        lowering.source = source;
        lowering.run(job, rule);
    }
    lowering.type_all_actions();
    if !lowering.terms.is_past_limit {
        return lowering.finish();
    }

    // Past a limit, rustc would take long to check all that has been made. Keep only the entry
    // points, so that the code that calls them still compiles.
    let mut repeated = Vec::new();
    let mut outline = Lowering::new(Terms::new(definition, scope, excluded, &mut repeated));
    for (_, rule, _) in std::mem::take(&mut outline.pending) {
        outline.add(rule, definition.name.loc, vec![outline.symbol(Symbol::Token(TokenId::ERROR))]);
    }
    outline.finish()
}

impl<'a> Lowering<'a> {
    /// Starts with a job for each entry point.
    fn new(terms: Terms<'a>) -> Self {
        let definition = terms.definition;
        let scope = terms.scope;
        let of_token = scope.tokens.ids().map(|token| terms.token_type(token)).collect();
        let levels = definition.levels.iter().map(|level| level.associativity).collect();
        let mut lowering = Self {
            terms,
            grammar: Grammar { tokens: scope.tokens.clone(), levels, ..Grammar::default() },
            values: Values { of_token, ..Values::default() },
            variants: HashMap::new(),
            repeats: Vec::new(),
            inlined: Vec::new(),
            work: 0,
            depth: 0,
            rules: HashMap::new(),
            pending: VecDeque::new(),
            source: None,
            productions: Vec::new(),
        };
        for (decl, rule) in definition.rules.entries() {
            if rule.entry && rule.parameters.is_empty() {
                lowering.add_entry(decl);
            }
        }
        lowering
    }

    /// Unused rules have no productions, but their actions are still to be type-checked.
    fn type_all_actions(&mut self) {
        for (decl, rule) in self.terms.definition.rules.entries() {
            if rule.parameters.is_empty() {
                let instance = self.terms.instance(decl, Vec::new());
                self.terms.bodies(instance);
            }
        }
    }

    /// The rule for `job`. A new one gets its productions later.
    pub(super) fn rule(&mut self, job: Job, loc: Option<Loc>) -> Symbol {
        if let Some(&known) = self.rules.get(&job) {
            return Symbol::Rule(known);
        }
        let terms = &self.terms;
        let mut rule = Rule {
            name: String::new(),
            display_name: None,
            origin: Origin::List,
            productions: Vec::new(),
            loc: loc.unwrap_or(self.loc()),
        };
        let ty = match &job {
            &Job::Instance(id) => {
                let instance = &terms.instances[id];
                let decl = &terms.definition.rules[instance.decl];
                rule.name = instance.name.clone();
                rule.loc = decl.name.loc;
                rule.display_name = decl.display_name.clone();
                rule.origin = Origin::Declared(instance.decl);
                instance.ty.clone()
            }
            &Job::List(item, separator) => {
                let text = |term: TermId| &terms.terms[term].text;
                let separator = separator.map(text);
                let shown =
                    Repeat { item: text(item), separator, may_be_empty: false, trailing: false };
                rule.name = shown.to_string();
                Type::gather(&terms.terms[item].types).map(|item| Type::new(Shape::List(item)))
            }
            Job::Tail(rest, ..) => {
                rule.name = format!("({})", terms.text(rest, " "));
                rule.origin = Origin::Tail;
                Type::gather(&terms.types(rest))
            }
        };
        let id = self.grammar.rules.push(rule);
        self.values.of_rule.push(ty);
        self.rules.insert(job.clone(), id);
        self.pending.push_back((job, id, self.source));
        Symbol::Rule(id)
    }

    /// Reports that the rule being expanded has passed a limit.
    pub(super) fn pass_limit(&mut self, measure: ExpansionMeasure, limit: usize) {
        let definition = self.terms.definition;
        let name =
            self.source.map_or(&definition.name, |source| &definition.rules[source.rule].name);
        self.terms.pass_limit(name.loc, &name.text, measure, limit);
    }

    fn loc(&self) -> Loc {
        let definition = self.terms.definition;
        let written = |at: AlternativeRef| definition.rules[at.rule].alternatives[at.position].loc;
        self.source.map_or(definition.name.loc, written)
    }

    fn add_entry(&mut self, decl: RuleDeclId) {
        let instance = self.terms.instance(decl, Vec::new());
        let Symbol::Rule(rule) = self.rule(Job::Instance(instance), None) else { return };
        let Rule { name, loc, .. } = self.grammar.rules[rule].clone();
        let start = self.grammar.rules.push(Rule {
            name: format!("{name}'"),
            display_name: None,
            origin: Origin::Start,
            productions: Vec::new(),
            loc,
        });
        self.values.of_rule.push(None);
        let production = Id::new(self.productions.len());
        self.grammar.entries.push(Entry { decl, rule, production });
        self.add(
            start,
            loc,
            vec![Variant { symbols: vec![Symbol::Rule(rule)], ..Variant::default() }],
        );
    }

    fn run(&mut self, job: Job, rule: RuleId) {
        let loc = self.grammar.rules[rule].loc;
        match job {
            Job::Instance(id) => {
                for body in self.terms.bodies(id).iter() {
                    let decl = self.terms.instances[id].decl;
                    self.source = Some(AlternativeRef { rule: decl, position: body.position });
                    let variants = self.alternative(id, body, false);
                    self.add(rule, self.loc(), variants);
                }
                // An excluded entry point already has its error. A production for it prevents
                // a second one, that it derives no sentence.
                if self.terms.excluded.contains(self.terms.instances[id].decl)
                    && self.terms.definition.dialect == Dialect::Rust
                {
                    self.add(rule, loc, vec![self.symbol(Symbol::Token(TokenId::ERROR))]);
                }
            }
            Job::List(item, separator) => {
                let has_value = self.values.of_rule[rule].is_some();
                let ending = |variants: Vec<Variant>, instruction: Instruction| {
                    let instruction = has_value.then_some(instruction);
                    variants.into_iter().map(|variant| variant.with(instruction.clone())).collect()
                };
                let items = self.gathered_variants(item);
                self.add(rule, loc, ending(items.clone(), Instruction::StartList));
                let list = Variant { instructions: Vec::new(), ..self.symbol(Symbol::Rule(rule)) };
                let mut parts = vec![Rc::from([list])];
                parts.extend(separator.map(|separator| self.variants(separator)));
                parts.push(items.into());
                let longer = self.product(&parts);
                self.add(rule, loc, ending(longer, Instruction::Append));
            }
            Job::Tail(rest, labels, context) => {
                let count = self.terms.types(&rest).len();
                let mut variants = self.sequence(&rest, &labels, &context, MAX_TAIL_VARIANTS);
                variants.retain(|variant| !variant.symbols.is_empty());
                let finish = |variant: Variant| variant.gathered(count).within(&context);
                self.add(rule, loc, variants.into_iter().map(finish).collect());
            }
        }
    }

    fn add(&mut self, rule: RuleId, loc: Loc, variants: Vec<Variant>) {
        if self.productions.len() + variants.len() > MAX_PRODUCTIONS {
            return self.pass_limit(ExpansionMeasure::Productions, MAX_PRODUCTIONS);
        }
        for Variant { symbols, instructions, last, yields, forks, named, marks } in variants {
            let level = last.flatten();
            let source = self.source;
            self.productions.push((
                Production { rule, symbols, level, yields, forks, named, marks, source, loc },
                instructions,
            ));
        }
    }

    fn finish(mut self) -> Expansion {
        let rules = &self.terms.definition.rules;
        let rank = |at: AlternativeRef| rules[at.rule].alternatives[at.position].rank;
        sort_by_key(&mut self.productions, |(production, _)| production.source.map(rank));
        let mut recipes = IdVec::default();
        for (production, instructions) in std::mem::take(&mut self.productions) {
            let rule = production.rule;
            let id = self.grammar.productions.push(production);
            self.grammar.rules[rule].productions.push(id);
            recipes.push(instructions);
        }
        let repetitions = self.repeats.iter().filter_map(|&id| {
            let Term::Repeat(repeat) = *self.terms.terms.key(id) else { return None };
            // In `item+ % ","` the item may be empty: the commas count the items, as in CSV.
            if repeat.separator.is_some() && !repeat.may_be_empty && !repeat.trailing {
                return None;
            }
            Some(Repetition {
                list: self.rules[&Job::List(repeat.item, repeat.separator)],
                loc: self.terms.terms[id].loc,
                item: self.terms.terms[repeat.item].text.clone(),
                separator: repeat.separator.map(|term| self.terms.terms[term].text.clone()),
                variants: self.variants[&repeat.item].clone(),
            })
        });
        Expansion {
            repetitions: repetitions.collect(),
            inlined: self.inlined,
            grammar: self.grammar,
            values: Values { actions: self.terms.actions, recipes, ..self.values },
        }
    }
}
