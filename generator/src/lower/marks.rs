//! Works out which tokens a label leaves out, and puts the label on the variants of its form.

use super::expand::Variant;
use super::instances::InstanceId;
use super::names::Meaning;
use super::terms::{Term, TermId, Terms};
use crate::grammar::{PlacedLabel, ResolvedLabel, TokenId};
use crate::syntax::{Form, Part, RuleDeclId};
use std::rc::Rc;
use std::sync::Arc;

/// The label of each term of a sequence. It may be shorter than the sequence.
pub(super) type Labels = [Option<Arc<ResolvedLabel>>];

/// A piece of a labelled form: as it is written, or from an argument of the rule around it.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Written(&'a Part),
    Substituted(TermId),
}

/// Where a piece stands in its form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Direct,
    /// Among the arguments of a rule, as the comma of `list<expr, ",">` does.
    Argument,
}

/// What a labelled form is made of.
#[derive(Default)]
struct Contents {
    literals: Vec<(TokenId, Standing)>,
    rules: Vec<RuleDeclId>,
    /// Whether it has a named token, or a rule without arguments.
    has_plain_name: bool,
}

impl Terms<'_> {
    /// The labels of `parts`, up to the last part that has one.
    pub(super) fn resolve_labels(
        &self,
        within: InstanceId,
        parts: &[Part],
    ) -> Vec<Option<Arc<ResolvedLabel>>> {
        let mut labels = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            let Some(label) = &part.label else { continue };
            let Contents { literals, rules, has_plain_name } = self.contents(within, part);
            let mut left_out = Vec::new();
            for (token, standing) in literals {
                // In `x:twice<"a">` the literal may be all that there is to mark.
                let stands_by_rule = standing == Standing::Direct && !rules.is_empty();
                if (has_plain_name || stands_by_rule) && !left_out.contains(&token) {
                    left_out.push(token);
                }
            }
            labels.resize(position, None);
            labels.push(Some(Arc::new(ResolvedLabel {
                name: label.name.clone(),
                left_out,
                rules,
            })));
        }
        labels
    }

    fn contents(&self, within: InstanceId, form: &Part) -> Contents {
        let mut contents = Contents::default();
        let mut pending = vec![(Piece::Written(form), Standing::Direct)];
        while let Some((piece, standing)) = pending.pop() {
            let rules_before = contents.rules.len();
            let inner = match piece {
                Piece::Written(part) => self.open_part(within, part, standing, &mut contents),
                Piece::Substituted(term) => self.open_term(term, standing, &mut contents),
            };
            let is_rule = contents.rules.len() > rules_before;
            contents.has_plain_name |= is_rule && inner.is_empty();
            for piece in inner {
                pending.push((piece, if is_rule { Standing::Argument } else { standing }));
            }
        }
        contents
    }

    /// Adds `part` itself to `contents`, and gives the pieces inside it.
    fn open_part<'p>(
        &self,
        within: InstanceId,
        part: &'p Part,
        standing: Standing,
        contents: &mut Contents,
    ) -> Vec<Piece<'p>> {
        let mut inner = Vec::<&Part>::new();
        match &part.form {
            Form::Name(name, arguments) => {
                let instance = &self.instances[within];
                if let Some(position) = self.definition.rules[instance.decl].parameter(name) {
                    return vec![Piece::Substituted(instance.arguments[position])];
                }
                match self.scope.meaning(name) {
                    Some(Meaning::Rule(rule)) => contents.rules.push(rule),
                    _ => contents.has_plain_name = true,
                }
                inner.extend(arguments);
            }
            Form::Literal(text) => {
                contents.literals.extend(self.scope.literal(text).map(|token| (token, standing)));
            }
            Form::Spanned(part) | Form::Text(part) | Form::Optional(part) => inner.push(part),
            Form::Repeat(repeat) => {
                inner.push(&repeat.item);
                inner.extend(repeat.separator.as_deref());
            }
            Form::Group(branches) => branches.iter().for_each(|branch| inner.extend(branch)),
            Form::Unreadable => contents.has_plain_name = true,
        }
        inner.into_iter().map(Piece::Written).collect()
    }

    /// The same for a term. It no longer shows how a token was written, so each token that a
    /// literal stands for counts as a literal.
    fn open_term<'p>(
        &self,
        term: TermId,
        standing: Standing,
        contents: &mut Contents,
    ) -> Vec<Piece<'p>> {
        let mut inner = Vec::new();
        match self.terms.key(term) {
            &Term::Token(token) if self.scope.tokens[token].literal.is_some() => {
                contents.literals.push((token, standing));
            }
            Term::Token(_) | Term::Unknown => contents.has_plain_name = true,
            &Term::Rule(instance) => {
                contents.rules.push(self.instances[instance].decl);
                inner.clone_from(&self.instances[instance].arguments);
            }
            Term::Spanned(term)
            | Term::Text(term)
            | Term::Optional(term)
            | Term::Valueless(term) => {
                inner.push(*term);
            }
            Term::Repeat(repeat) => {
                inner.push(repeat.item);
                inner.extend(repeat.separator);
            }
            Term::Group(branches) => inner = branches.concat(),
        }
        inner.into_iter().map(Piece::Substituted).collect()
    }
}

/// `variants` with `label` on all the symbols of each.
pub(super) fn labelled(variants: &[Variant], label: &Arc<ResolvedLabel>) -> Rc<[Variant]> {
    let mut variants = variants.to_vec();
    for variant in &mut variants {
        let symbols = 0..variant.symbols.len();
        if !symbols.is_empty() {
            variant.marks.labels.push(PlacedLabel { label: label.clone(), symbols });
        }
    }
    variants.into()
}
