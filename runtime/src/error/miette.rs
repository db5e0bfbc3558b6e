//! [`Error`] as a miette diagnostic. Attach the text with `Report::with_source_code`.

use super::Error;
use alloc::boxed::Box;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan};

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span();
        let here =
            LabeledSpan::new_primary_with_span(Some("here".into()), (span.start, span.len()));
        let opened = self
            .opened()
            .map(|at| LabeledSpan::new(Some("opened here".into()), at.start, at.len()));
        Some(Box::new([here].into_iter().chain(opened)))
    }
}
