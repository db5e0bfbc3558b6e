//! Gives an action that is an expression over labels exactly one value for each of its variables.
//!
//! ```text
//! name:@NAME ":" ty value:expr => ...
//! ```
//!
//! Here the span and the value of `NAME` are gathered into a pair, and that of `ty` is dropped.

use super::instances::InstanceId;
use super::terms::{Fate, TermId, Terms};
use crate::diagnostic::{Diagnostic, LabelKind};
use crate::grammar::values::Variable;
use crate::syntax::{Form, Label, Part};

impl Terms<'_> {
    /// The terms of `parts`. One with a label has at most one value, and the others have none.
    pub(super) fn labelled_sequence(&mut self, within: InstanceId, parts: &[Part]) -> Vec<TermId> {
        let mut terms = Vec::new();
        for part in parts {
            terms.push(if part.label.is_some() {
                let term = self.resolve(within, part, Fate::Used);
                self.group(vec![vec![term]], part.loc)
            } else {
                let term = self.resolve(within, part, Fate::Dropped);
                self.valueless(term)
            });
        }
        terms
    }

    /// The variable for each value of `terms`, which are those of `parts`, after `span` if the
    /// alternative `has_span`. None if a label is at fault.
    pub(super) fn variables(
        &mut self,
        parts: &[Part],
        terms: &[TermId],
        has_span: bool,
    ) -> Option<Vec<Variable>> {
        let earlier_errors = self.errors.len();
        let mut bound = Vec::<&Label>::new();
        for (part, &term) in parts.iter().zip(terms) {
            let Some(label) = &part.label else { continue };
            let name = &label.name;
            let fault = if self.terms[term].types.is_empty() {
                label.is_read.then(|| self.without_value(label, part))
            } else if let Some(first) = bound.iter().find(|other| other.name.text == name.text) {
                Some(LabelKind::Repeated { label: name.text.clone(), first: first.name.loc })
            } else {
                bound.push(label);
                (has_span && name.text == "span").then_some(LabelKind::HidesSpan)
            };
            self.errors.extend(fault.map(|kind| Diagnostic::new(name.loc, kind)));
        }
        let mut variables = Vec::from_iter(has_span.then_some(Variable::Span));
        variables.extend(bound.iter().map(|label| Variable::Label(label.name.clone())));
        (self.errors.len() == earlier_errors).then_some(variables)
    }

    fn without_value(&self, label: &Label, part: &Part) -> LabelKind {
        // `@"mut"?` tells whether the literal was there, but a list is better taken whole.
        let operand = match part.form {
            Form::Repeat(_) => format!("({part})"),
            _ => part.to_string(),
        };
        LabelKind::WithoutValue {
            label: label.name.text.clone(),
            form: part.to_string(),
            operand,
            has_text: !self.definition.outside_tokens,
        }
    }
}
