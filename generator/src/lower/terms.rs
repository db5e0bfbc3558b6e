//! Turns the parts of alternatives into *terms*: names are resolved, and arguments substituted
//! for parameters.
//!
//! Equal terms get one id, so every `expr+` of a grammar shares one rule. Each term gets the types
//! of its values here, before anything is expanded.

use super::instances::{Instance, InstanceId};
use super::names::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, ExpansionMeasure, LimitKind, RuleKind};
use crate::grammar::TokenId;
use crate::grammar::values::{Action, ActionId, Bindings, Shape, Type};
use crate::support::{BitSet, IdMap, IdVec, define_id};
use crate::syntax::{Definition, Form, Loc, Part, Repeat, RuleDeclId};

/// The most parts that one argument may hold once its own parameters are replaced.
const MAX_TERM_SIZE: usize = 2_000;
/// The longest spelling of a type that rules with parameters may build up.
const MAX_TYPE_LENGTH: usize = 20_000;

/// The most characters in the texts and types of all terms together.
const MAX_SPELLING: usize = 20_000_000;

define_id! {
    /// A term.
    TermId
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Token(TokenId),
    Rule(InstanceId),
    Spanned(TermId),
    /// `&x`, where the term of `x` has no values.
    Text(TermId),
    Optional(TermId),
    Repeat(Repeat<TermId>),
    Group(Vec<Vec<TermId>>),
    /// The same symbols with their values dropped.
    Valueless(TermId),
    /// Something at fault, which has its error already.
    Unknown,
}

/// What becomes of the values of a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Used,
    Dropped,
}

pub(super) struct TermInfo {
    /// How a grammar would write it.
    pub text: String,
    /// Its first use.
    pub loc: Loc,
    /// The values that it gives to an action.
    pub types: Vec<Type>,
    /// For each branch of a group, the action that has rustc compare its type with the first's.
    pub checks: Vec<Option<ActionId>>,
    /// False if it holds something unknown, so that `types` cannot be trusted.
    pub known: bool,
    /// The number of terms in it, itself included.
    size: usize,
}

pub(super) struct Terms<'a> {
    pub definition: &'a Definition,
    pub scope: &'a Scope<'a>,
    /// Rules that must not be expanded. In a yacc file, alternatives that use one are dropped.
    pub excluded: &'a BitSet<RuleDeclId>,
    pub errors: &'a mut Vec<Diagnostic>,
    pub terms: IdMap<TermId, Term, TermInfo>,
    pub instances: IdMap<InstanceId, (RuleDeclId, Vec<TermId>), Instance>,
    pub actions: IdVec<ActionId, Action>,
    /// Whether a limit has been passed. The rest of the work is then cut short.
    pub is_past_limit: bool,
    /// The characters in all the texts and types so far.
    characters: usize,
    /// The rule whose alternatives are being resolved.
    pub current_rule: RuleDeclId,
}

impl<'a> Terms<'a> {
    pub(super) fn new(
        definition: &'a Definition,
        scope: &'a Scope<'a>,
        excluded: &'a BitSet<RuleDeclId>,
        errors: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            definition,
            scope,
            excluded,
            errors,
            terms: IdMap::default(),
            instances: IdMap::default(),
            actions: IdVec::default(),
            is_past_limit: false,
            characters: 0,
            current_rule: RuleDeclId::default(),
        }
    }

    pub(super) fn token_type(&self, token: TokenId) -> Option<Type> {
        let written = self.definition.tokens[self.scope.tokens[token].decl?].ty.clone()?;
        Some(Type::new(Shape::Written(written, Bindings::default())))
    }

    /// The values of `terms`, in order.
    pub(super) fn types(&self, terms: &[TermId]) -> Vec<Type> {
        terms.iter().flat_map(|&term| self.terms[term].types.iter().cloned()).collect()
    }

    pub(super) fn text(&self, terms: &[TermId], separator: &str) -> String {
        Vec::from_iter(terms.iter().map(|&term| self.terms[term].text.as_str())).join(separator)
    }

    /// Reports that `rule` has passed a limit, unless some limit has been passed before.
    pub(super) fn pass_limit(
        &mut self,
        loc: Loc,
        rule: &str,
        measure: ExpansionMeasure,
        limit: usize,
    ) {
        if !std::mem::replace(&mut self.is_past_limit, true) {
            let kind = LimitKind::Expansion { rule: rule.into(), measure, limit };
            self.errors.push(Diagnostic::new(loc, kind));
        }
    }

    pub(super) fn sequence(
        &mut self,
        within: InstanceId,
        parts: &[Part],
        fate: Fate,
    ) -> Vec<TermId> {
        parts.iter().map(|part| self.resolve(within, part, fate)).collect()
    }

    /// The term that `part` means inside the instance `within`.
    pub(super) fn resolve(&mut self, within: InstanceId, part: &Part, fate: Fate) -> TermId {
        let term = match &part.form {
            _ if self.is_past_limit => Term::Unknown,
            Form::Name(name, arguments) => return self.name(within, name, arguments, part.loc),
            Form::Literal(text) => {
                let token = self.scope.literal(text).map_or(Term::Unknown, Term::Token);
                let token = self.intern(token, part.loc);
                return self.valueless(token);
            }
            Form::Spanned(inner) => Term::Spanned(self.resolve(within, inner, fate)),
            Form::Text(inner) => {
                let inner = self.resolve(within, inner, Fate::Dropped);
                Term::Text(self.valueless(inner))
            }
            Form::Optional(inner) => Term::Optional(self.resolve(within, inner, fate)),
            Form::Repeat(repeat) => Term::Repeat(Repeat {
                item: self.resolve(within, &repeat.item, fate),
                separator: repeat.separator.as_ref().map(|separator| {
                    let separator = self.resolve(within, separator, Fate::Dropped);
                    self.valueless(separator)
                }),
                may_be_empty: repeat.may_be_empty,
                trailing: repeat.trailing,
            }),
            Form::Group(branches) => {
                let mut branches =
                    Vec::from_iter(branches.iter().map(|b| self.sequence(within, b, fate)));
                // If nothing takes the group's value, its branches may differ in type, and their
                // values are dropped. Branches that agree keep theirs, so that `(a | b)*` is one
                // term, and one rule, both where its values are used and where they are not.
                let key = |branch: &Vec<TermId>| Type::gather(&self.types(branch)).map(|ty| ty.key);
                if fate == Fate::Dropped
                    && branches.windows(2).any(|pair| key(&pair[0]) != key(&pair[1]))
                {
                    branches.iter_mut().flatten().for_each(|term| *term = self.valueless(*term));
                }
                return self.group(branches, part.loc);
            }
            Form::Unreadable => Term::Unknown,
        };
        self.intern(term, part.loc)
    }

    fn name(&mut self, within: InstanceId, name: &str, arguments: &[Part], loc: Loc) -> TermId {
        let rules = &self.definition.rules;
        if let Some(position) = rules[self.instances[within].decl].parameter(name) {
            return self.instances[within].arguments[position];
        }
        let term = match self.scope.meaning(name) {
            Some(Meaning::Token(token)) => Term::Token(token),
            Some(Meaning::Rule(decl))
                if !self.excluded.contains(decl)
                    && rules[decl].parameters.len() == arguments.len() =>
            {
                self.call(within, decl, arguments, loc).map_or(Term::Unknown, Term::Rule)
            }
            _ => Term::Unknown,
        };
        self.intern(term, loc)
    }

    /// `term` with its values dropped.
    pub(super) fn valueless(&mut self, term: TermId) -> TermId {
        let TermInfo { types, loc, .. } = &self.terms[term];
        if types.is_empty() { term } else { self.intern(Term::Valueless(term), *loc) }
    }

    pub(super) fn group(&mut self, branches: Vec<Vec<TermId>>, loc: Loc) -> TermId {
        if let [branch] = &branches[..]
            && let [only] = branch[..]
            && self.terms[only].types.len() <= 1
        {
            return only;
        }
        let counts = Vec::from_iter(branches.iter().map(|branch| self.types(branch).len()));
        let known = branches.iter().flatten().all(|&term| self.terms[term].known);
        if let Some(bare) = counts.iter().position(|&count| count == 0).filter(|_| known)
            && let Some(full) = counts.iter().position(|&count| count > 0)
        {
            let texts = Vec::from_iter(branches.iter().map(|branch| self.branch_text(branch)));
            let ty = Type::gather(&self.types(&branches[full]));
            let kind = RuleKind::BranchesDiffer {
                as_text: self.is_text(ty.as_ref()).then(|| format!("&({})", texts.join(" | "))),
                with_values: self.branch_text(&branches[full]),
                values: counts[full],
                without_values: self.branch_text(&branches[bare]),
            };
            self.errors.push(Diagnostic::new(loc, kind));
            return self.intern(Term::Unknown, loc);
        }
        self.intern(Term::Group(branches), loc)
    }

    /// Whether `&x` would give a value of the type `ty`.
    pub(super) fn is_text(&self, ty: Option<&Type>) -> bool {
        !self.definition.outside_tokens && ty.is_some_and(Type::is_text)
    }

    fn branch_text(&self, branch: &[TermId]) -> String {
        if branch.is_empty() { "()".into() } else { self.text(branch, " ") }
    }

    /// The id of `term`. A new term gets its text and types here.
    fn intern(&mut self, term: Term, loc: Loc) -> TermId {
        if let Some(known) = self.terms.find(&term) {
            return known;
        }
        let wrapped = |inner: TermId, shape: fn(Type) -> Shape| {
            Vec::from_iter(Type::gather(&self.terms[inner].types).map(|ty| Type::new(shape(ty))))
        };
        let text = |term: TermId| self.terms[term].text.as_str();
        let (text, types, inner) = match &term {
            &Term::Token(token) => (
                self.scope.tokens[token].name.clone(),
                Vec::from_iter(self.token_type(token)),
                vec![],
            ),
            &Term::Rule(id) => {
                let Instance { name, ty, arguments, .. } = &self.instances[id];
                (name.clone(), Vec::from_iter(ty.clone()), arguments.clone())
            }
            &Term::Spanned(inner) => {
                let types = [&[Type::new(Shape::Span)], &self.terms[inner].types[..]].concat();
                (format!("@{}", text(inner)), types, vec![inner])
            }
            &Term::Text(inner) => {
                (format!("&{}", text(inner)), vec![Type::new(Shape::Text)], vec![inner])
            }
            &Term::Optional(inner) => {
                (format!("{}?", text(inner)), wrapped(inner, Shape::Optional), vec![inner])
            }
            &Term::Repeat(Repeat { item, may_be_empty, separator, trailing }) => {
                let shown = Repeat {
                    item: text(item),
                    may_be_empty,
                    separator: separator.map(text),
                    trailing,
                };
                let inner = [item].into_iter().chain(separator).collect();
                (shown.to_string(), wrapped(item, Shape::List), inner)
            }
            Term::Group(branches) => {
                let texts = Vec::from_iter(branches.iter().map(|branch| self.branch_text(branch)));
                let text = if texts == ["()"] {
                    texts.concat()
                } else {
                    format!("({})", texts.join(" | "))
                };
                (text, Vec::from_iter(Type::gather(&self.types(&branches[0]))), branches.concat())
            }
            &Term::Valueless(inner) => (text(inner).into(), vec![], vec![inner]),
            Term::Unknown => ("…".into(), vec![], vec![]),
        };
        let size = 1 + inner.iter().map(|&term| self.terms[term].size).sum::<usize>();

        self.characters += text.len() + types.iter().map(|ty| ty.key.len()).sum::<usize>();
        let argument_parts = if matches!(term, Term::Rule(_)) { size } else { 0 };
        let longest_type = types.iter().map(|ty| ty.key.len()).max().unwrap_or(0);
        let limits = [
            (ExpansionMeasure::ArgumentParts, argument_parts, MAX_TERM_SIZE),
            (ExpansionMeasure::TypeLength, longest_type, MAX_TYPE_LENGTH),
            (ExpansionMeasure::Characters, self.characters, MAX_SPELLING),
        ];
        let passed = limits.into_iter().find(|(_, amount, limit)| amount > limit);
        if let Some((measure, _, limit)) = passed.filter(|_| term != Term::Unknown) {
            let rule = &self.definition.rules[self.current_rule];
            self.pass_limit(loc, &rule.name.text, measure, limit);
            return self.intern(Term::Unknown, loc);
        }
        let known = term != Term::Unknown && inner.iter().all(|&term| self.terms[term].known);
        let checks = match &term {
            Term::Group(branches) => branches
                .iter()
                .map(|branch| self.type_check(branch, types.first().filter(|_| known), loc))
                .collect(),
            _ => Vec::new(),
        };
        self.terms.insert(term, TermInfo { text, loc, types, checks, known, size })
    }

    /// If the type of `branch` is not spelt as `wanted`, an action that has rustc compare the two.
    fn type_check(
        &mut self,
        branch: &[TermId],
        wanted: Option<&Type>,
        loc: Loc,
    ) -> Option<ActionId> {
        let inputs = self.types(branch);
        (Type::gather(&inputs)?.key != wanted?.key).then(|| {
            let written = None;
            let bindings = Bindings::default();
            let output = wanted.cloned();
            self.actions.push(Action { written, bindings, inputs, variables: None, output, loc })
        })
    }
}
