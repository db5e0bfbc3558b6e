//! Expands terms in place. A term stands for a few plain sequences of symbols, its *variants*:
//! `a b?` has the variants `a` and `a b`.
//!
//! A sequence with many optional parts would have exponentially many. All that follows its first
//! choice then becomes a rule of its own, a *tail*:
//!
//! ```text
//! r { a? b? c? ...; }    becomes    r { (); a; tail; a tail; }
//! ```
//!
//! `tail` derives the variants of `b? c? ...` that are not empty. It ends where the sequence ends,
//! so it is reduced just when the fully expanded production would be, and adds no conflict.

use super::instances::{Body, Finish, InstanceId};
use super::marks::{Labels, labelled};
use super::productions::{Job, Lowering};
use super::terms::{Term, TermId};
use crate::diagnostic::ExpansionMeasure;
use crate::grammar::values::{ActionId, Instruction};
use crate::grammar::{AlternativeRef, Fork, InlinedSequence, Marks, Symbol, TokenId};
use crate::syntax::{LevelId, Loc, Repeat, RuleDeclId};
use std::ops::Range;
use std::rc::Rc;

/// An alternative with more variants than this gets a tail.
const MAX_VARIANTS: usize = 64;
/// The higher limit for where a tail could change the parser. Inside a group or an inline rule it
/// may add a conflict, and it runs the actions of the inline rules in it early.
const MAX_VARIANTS_EXACT: usize = 512;
/// A tail with more variants than this gets a tail of its own.
pub(super) const MAX_TAIL_VARIANTS: usize = 8;
/// The most symbols and instructions that expansion may write, over the whole grammar.
const MAX_WORK: usize = 3_000_000;
/// How deep inline rules and groups may lie inside one another.
const MAX_DEPTH: usize = 200;

/// The precedence of a sequence's last token: `None` if it has no token, `Some(None)` if that
/// token has no precedence.
pub(super) type LastToken = Option<Option<LevelId>>;

/// One plain sequence that a term stands for, with the instructions that make its values.
#[derive(Clone, Default)]
pub(super) struct Variant {
    pub symbols: Vec<Symbol>,
    pub instructions: Vec<Instruction>,
    pub last: LastToken,
    /// The `#[yield_to]` tokens of the alternatives that end where this variant ends.
    pub yields: Vec<(TokenId, Loc)>,
    /// The `#[fork]`s of those alternatives.
    pub forks: Vec<Fork>,
    /// The symbols that came from each inline rule that has a `#[name]`.
    pub named: Vec<(Range<usize>, RuleDeclId)>,
    pub marks: Marks,
}

/// What the variants of a sequence inherit from the alternative around them.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// For a tail, the last token before it.
    pub before: LastToken,
    /// The level that `#[prec]` gives, which overrides the last token.
    pub prec: LastToken,
    /// The tokens of `#[yield_to]`.
    pub yields: Vec<(TokenId, Loc)>,
    /// What `#[fork]` says.
    pub forks: Vec<Fork>,
}

impl Variant {
    pub(super) fn with(mut self, instructions: impl IntoIterator<Item = Instruction>) -> Self {
        self.instructions.extend(instructions);
        self
    }

    /// Makes one value of the last `count`, if there are any.
    pub(super) fn gathered(self, count: usize) -> Self {
        self.with((count > 1).then_some(Instruction::Tuple(count)))
    }

    pub(super) fn within(mut self, context: &Context) -> Self {
        self.last = context.prec.or(self.last).or(context.before);
        self.yields.extend(&context.yields);
        self.forks.extend_from_slice(&context.forks);
        self
    }

    /// Roughly the work of copying the variant, for [`MAX_WORK`].
    fn weight(&self) -> usize {
        let marks = self.yields.len() + self.forks.len() + self.named.len() + self.marks.count();
        4 + self.symbols.len() + self.instructions.len() + marks
    }

    fn spanned(mut self) -> Self {
        self.instructions.insert(0, Instruction::Span(0..self.symbols.len()));
        self
    }

    fn with_text(self) -> Self {
        let all = 0..self.symbols.len();
        self.with([Instruction::Text(all)])
    }

    fn called(self, action: ActionId) -> Self {
        let all = 0..self.symbols.len();
        self.with([Instruction::Call(action, all)])
    }
}

impl Lowering<'_> {
    /// The variants of one alternative, each ending with the rule's value.
    pub(super) fn alternative(
        &mut self,
        id: InstanceId,
        body: &Body,
        inline: bool,
    ) -> Vec<Variant> {
        let definition = self.terms.definition;
        let scope = self.terms.scope;
        let decl = self.terms.instances[id].decl;
        let written = &definition.rules[decl].alternatives[body.position];
        let yields = written.yield_to.iter();
        let mut forks = Vec::new();
        for mark in &written.forks {
            let token = mark.token.as_ref().and_then(|name| scope.token(name));
            // An unknown token has had its error. Forking on all spares the author a second one.
            forks.push(Fork { token, loc: mark.loc });
        }
        let context = Context {
            before: None,
            forks,
            prec: written.prec.as_ref().map(|name| scope.level(name)),
            yields: yields.filter_map(|name| Some((scope.token(name)?, name.name.loc))).collect(),
        };
        let limit = if inline { MAX_VARIANTS_EXACT } else { MAX_VARIANTS };
        let makes_inner_node = inline
            && definition.options.nodes.is_some()
            && definition.rules[decl].node_of(body.position).is_some();
        let finish = |variant: Variant| {
            let mut variant = if body.span { variant.spanned() } else { variant }.within(&context);
            if inline && definition.rules[decl].display_name.is_some() {
                variant.named.push((0..variant.symbols.len(), decl));
            }
            if makes_inner_node {
                let source = AlternativeRef { rule: decl, position: body.position };
                variant.marks.enclose(source, variant.symbols.len());
            }
            match &body.finish {
                Finish::Call(action) => variant.called(*action),
                Finish::Instructions(instructions) => variant.with(instructions.iter().cloned()),
            }
        };
        let labels = self.terms.resolve_labels(id, &written.parts);
        self.sequence(&body.terms, &labels, &context, limit).into_iter().map(finish).collect()
    }

    /// The variants of `terms` in a row. If there would be more than `limit`, a tail is made.
    pub(super) fn sequence(
        &mut self,
        terms: &[TermId],
        labels: &Labels,
        context: &Context,
        limit: usize,
    ) -> Vec<Variant> {
        let mut parts = Vec::new();
        for &term in terms {
            parts.push(self.variants(term));
        }
        self.combine(terms, parts, labels, context, limit)
    }

    /// The rest of [`Self::sequence`], given the variants of each term. It is apart so that its large
    /// frame is not on the stack at each of [`MAX_DEPTH`] levels.
    fn combine(
        &mut self,
        terms: &[TermId],
        mut parts: Vec<Rc<[Variant]>>,
        labels: &Labels,
        context: &Context,
        mut limit: usize,
    ) -> Vec<Variant> {
        for (part, label) in parts.iter_mut().zip(labels) {
            if let Some(label) = label {
                *part = labelled(part, label);
            }
        }
        let total = parts.iter().fold(1, |total: usize, part| total.saturating_mul(part.len()));
        let runs_action = |variant: &Variant| {
            variant.instructions.iter().any(|s| matches!(s, Instruction::Call(..)))
        };
        if limit == MAX_VARIANTS
            && total > limit
            && parts.iter().any(|part| part.iter().any(runs_action))
        {
            limit = MAX_VARIANTS_EXACT;
        }
        let cut = parts.iter().position(|part| part.len() > 1).map_or(0, |first| first + 1);
        if total <= limit || parts[cut..].iter().all(|part| part.len() == 1) {
            return self.product(&parts);
        }

        // A tail is never empty, so the variants in which the rest is empty stay here. Two of those
        // already are a conflict, so no more than two are kept.
        let mut ways = 2;
        let empties = Vec::from_iter(parts[cut..].iter().map(|part| {
            let empty = part.iter().filter(|variant| variant.symbols.is_empty());
            let empty: Rc<[Variant]> = empty.take(ways).cloned().collect();
            ways -= usize::from(empty.len() > 1);
            empty
        }));
        let empty_rest = self.product(&empties);
        let rest_can_have_symbols =
            parts[cut..].iter().any(|p| p.iter().any(|v| !v.symbols.is_empty()));
        let values = self.terms.types(&terms[cut..]).len();
        let mut variants = Vec::new();
        for head in self.product(&parts[..cut]) {
            variants.extend(empty_rest.iter().map(|rest| self.join(head.clone(), rest)));
            if rest_can_have_symbols {
                let context = Context { before: head.last.or(context.before), ..context.clone() };
                let labels = labels.get(cut..).unwrap_or_default().to_vec();
                let tail = self.rule(Job::Tail(terms[cut..].to_vec(), labels, context), None);
                let tail =
                    self.symbol(tail).with((values > 1).then_some(Instruction::Unpack(values)));
                variants.push(self.join(head, &tail));
            }
        }
        variants
    }

    pub(super) fn variants(&mut self, id: TermId) -> Rc<[Variant]> {
        if let Some(known) = self.variants.get(&id) {
            return known.clone();
        }
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            self.pass_limit(ExpansionMeasure::Depth, MAX_DEPTH);
        }
        let variants: Rc<[Variant]> =
            if self.is_past_limit() { Rc::new([]) } else { self.expand(id).into() };
        self.work += variants.iter().map(Variant::weight).sum::<usize>();
        self.depth -= 1;
        self.variants.insert(id, variants.clone());
        variants
    }

    fn expand(&mut self, id: TermId) -> Vec<Variant> {
        let has_value = !self.terms.terms[id].types.is_empty();
        match self.terms.terms.key(id).clone() {
            Term::Token(token) => vec![self.symbol(Symbol::Token(token))],
            Term::Unknown => vec![self.symbol(Symbol::Token(TokenId::ERROR))],
            Term::Rule(instance) if self.is_inline(instance) => self.inline_rule(instance),
            Term::Rule(instance) => {
                let rule = self.rule(Job::Instance(instance), None);
                vec![self.symbol(rule)]
            }
            Term::Spanned(inner) => {
                self.variants(inner).iter().cloned().map(Variant::spanned).collect()
            }
            Term::Text(inner) => {
                self.variants(inner).iter().cloned().map(Variant::with_text).collect()
            }
            Term::Valueless(inner) => {
                let drop = Instruction::Drop(self.terms.terms[inner].types.len());
                self.variants(inner).iter().map(|v| v.clone().with([drop.clone()])).collect()
            }
            Term::Optional(inner) => {
                let absent = Variant::default().with(has_value.then_some(Instruction::None));
                let present = self.gathered_variants(inner).into_iter();
                let present =
                    present.map(|variant| variant.with(has_value.then_some(Instruction::Some)));
                [absent].into_iter().chain(present).collect()
            }
            Term::Repeat(Repeat { item, may_be_empty, separator, trailing }) => {
                self.repeats.push(id);
                let list = self.rule(Job::List(item, separator), Some(self.terms.terms[id].loc));
                let empty = Variant::default().with(has_value.then_some(Instruction::EmptyList));
                let mut variants = Vec::from_iter(may_be_empty.then_some(empty));
                variants.push(self.symbol(list));
                if let Some(separator) = separator.filter(|_| trailing) {
                    let parts = [Rc::from([self.symbol(list)]), self.variants(separator)];
                    variants.extend(self.product(&parts));
                }
                variants
            }
            Term::Group(branches) => {
                let mut variants = Vec::new();
                for (branch, check) in branches.iter().zip(self.terms.terms[id].checks.clone()) {
                    let count = self.terms.types(branch).len();
                    let plain = self.sequence(branch, &[], &Context::default(), MAX_VARIANTS_EXACT);
                    variants.extend(plain.into_iter().map(|variant| match check {
                        Some(check) => variant.called(check),
                        None => variant.gathered(count),
                    }));
                }
                variants
            }
        }
    }

    fn is_inline(&self, instance: InstanceId) -> bool {
        self.terms.definition.rules[self.terms.instances[instance].decl].inline
    }

    fn inline_rule(&mut self, instance: InstanceId) -> Vec<Variant> {
        let mut variants = Vec::new();
        for body in self.terms.bodies(instance).iter() {
            variants.extend(self.alternative(instance, body, true));
        }
        self.keep_for_views(instance, &variants);
        variants
    }

    /// An inline rule has no productions, but may get an enum of views.
    fn keep_for_views(&mut self, instance: InstanceId, variants: &[Variant]) {
        if self.terms.definition.options.nodes.is_some() {
            let rule = self.terms.instances[instance].decl;
            for Variant { symbols, marks, .. } in variants {
                self.inlined.push(InlinedSequence {
                    rule,
                    symbols: symbols.clone(),
                    marks: marks.clone(),
                });
            }
        }
    }

    /// The variants of a term, with its values gathered into one.
    pub(super) fn gathered_variants(&mut self, term: TermId) -> Vec<Variant> {
        let count = self.terms.terms[term].types.len();
        self.variants(term).iter().map(|variant| variant.clone().gathered(count)).collect()
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Variant {
        Variant {
            symbols: vec![symbol],
            instructions: Vec::from_iter(self.values.of(symbol).map(|_| Instruction::Take(0))),
            last: match symbol {
                Symbol::Token(token) => Some(self.grammar.tokens[token].level),
                Symbol::Rule(_) => None,
            },
            ..Variant::default()
        }
    }

    /// Every way to choose one variant of each part.
    pub(super) fn product(&mut self, parts: &[Rc<[Variant]>]) -> Vec<Variant> {
        let mut all = vec![Variant::default()];
        for part in parts {
            let Some((last, others)) = part.split_last() else { return Vec::new() };
            for head in std::mem::take(&mut all) {
                for rest in others {
                    let copy = self.copy(&head);
                    all.push(self.join(copy, rest));
                }
                all.push(self.join(head, last));
                if self.is_past_limit() {
                    return Vec::new();
                }
            }
        }
        all
    }

    fn join(&mut self, mut head: Variant, rest: &Variant) -> Variant {
        let offset = head.symbols.len();
        head.instructions
            .extend(rest.instructions.iter().map(|instruction| instruction.shifted(offset)));
        head.named.extend(
            rest.named.iter().map(|(at, rule)| (at.start + offset..at.end + offset, *rule)),
        );
        head.marks.append(&rest.marks, offset);
        head.symbols.extend(&rest.symbols);
        head.last = rest.last.or(head.last);
        if !rest.symbols.is_empty() {
            head.yields.clear();
            head.forks.clear();
        }
        head.yields.extend(&rest.yields);
        head.forks.extend_from_slice(&rest.forks);
        self.work += rest.weight();
        head
    }

    fn copy(&mut self, variant: &Variant) -> Variant {
        self.work += variant.weight();
        variant.clone()
    }

    fn is_past_limit(&mut self) -> bool {
        if self.work > MAX_WORK {
            self.pass_limit(ExpansionMeasure::Symbols, MAX_WORK);
        }
        self.terms.is_past_limit
    }
}
