//! Checks that a closure has one parameter for each value that it is called with.

use super::terms::{Term, TermId, Terms};
use crate::diagnostic::{Argument, Arguments, Diagnostic, RustKind};
use crate::grammar::values::{Type, may_be_the_value};
use crate::syntax::{Action, Code, Definition};

/// Checks the closures of the tokens: their actions, `#[when]` and `#[scan]`.
pub(super) fn check_tokens(definition: &Definition, errors: &mut Vec<Diagnostic>) {
    for token in definition.tokens.iter() {
        errors.extend(token.scan.and_then(|code| mismatch(code, Arguments::Scan)));
        errors.extend(token.when.and_then(|code| mismatch(code, Arguments::Text)));
        let Some(action) = token.action else { continue };
        let first_word = token.ty.as_ref().and_then(|ty| ty.words.first()).map(String::as_str);
        if token.outside_pattern.is_none() {
            let arguments = if token.span { Arguments::SpanAndText } else { Arguments::Text };
            errors.extend(mismatch(action.code, arguments));
        } else if !may_be_the_value(action, first_word) {
            errors.extend(mismatch(action.code, Arguments::OutsideToken));
        }
    }
}

fn mismatch(code: Code, arguments: Arguments) -> Option<Diagnostic> {
    let parameters = code.parameters.filter(|&count| count != arguments.count())?;
    Some(Diagnostic::new(code.loc, RustKind::WrongParameterCount { parameters, arguments }))
}

impl Terms<'_> {
    /// The error if `action` cannot take the values of `terms`, after the alternative's span if it
    /// `has_span`, and give an `output`.
    pub(super) fn check_parameters(
        &self,
        action: Action,
        terms: &[TermId],
        has_span: bool,
        output: Option<&Type>,
    ) -> Option<Diagnostic> {
        let parameters = action.code.parameters?;
        let types = terms.iter().map(|&term| self.terms[term].types.len());
        let count = usize::from(has_span) + types.sum::<usize>();
        if parameters == count
            || count == 0 && may_be_the_value(action, output.map(Type::first_word))
        {
            return None;
        }
        let mut values = Vec::from_iter(has_span.then_some(Argument::WholeSpan));
        for &term in terms {
            self.name_values(term, &mut values);
        }
        mismatch(action.code, Arguments::Alternative(values))
    }

    fn name_values(&self, term: TermId, values: &mut Vec<Argument>) {
        let info = &self.terms[term];
        if let Term::Spanned(inner) = *self.terms.key(term) {
            values.push(Argument::SpanOf(self.terms[inner].text.clone()));
            self.name_values(inner, values);
        } else {
            values.extend(info.types.iter().map(|_| Argument::ValueOf(info.text.clone())));
        }
    }
}
