//! Gives each literal and regex its meaning.
//!
//! A regex is parsed on its own, and a `(?&name)` in it is one node of its tree. So nothing in a
//! pattern can change how the text around its use is read, and the other way round. Only flags
//! pass from a use into its pattern: in `(?i)(?&word)`, `word` matches in any case.
//!
//! 1. `parse` reads one regex, and finds its references to patterns.
//! 2. `resolve` links each reference to its pattern, and refuses cycles and excessive size.
//! 3. `translate` gives the meaning under the `flags` in force, once for each pattern and flags.

mod flags;
mod parse;
mod resolve;
mod translate;

pub(super) use translate::Translator;

use crate::diagnostic::{Diagnostic, LexerKind, RegexError, RegexFault};
use crate::syntax::{Loc, Name};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;
use std::sync::Arc;

/// The texts that a literal, a regex or a pattern matches.
#[derive(Debug)]
pub(super) struct Regex {
    /// A capture in this tree stands for one of `parts`. The author's own groups capture nothing.
    pub hir: Hir,
    /// What each capture stands for, by its index. A pattern is shared by its uses, not copied.
    pub parts: Vec<Arc<Regex>>,
    pub matches_empty: bool,
}

impl Regex {
    fn new(hir: Hir, parts: Vec<Arc<Self>>) -> Arc<Self> {
        Arc::new(Self { matches_empty: matches_empty(&hir, &parts), hir, parts })
    }
}

/// regex-syntax's `minimum_len` cannot tell: it is unknown once a class has no characters.
fn matches_empty(hir: &Hir, parts: &[Arc<Regex>]) -> bool {
    let inner = |hir: &Hir| matches_empty(hir, parts);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || inner(&repetition.sub),
        HirKind::Capture(capture) => parts[capture.index as usize].matches_empty,
        HirKind::Concat(items) => items.iter().all(inner),
        HirKind::Alternation(branches) => branches.iter().any(inner),
    }
}

/// A fault at some bytes of a regex.
#[derive(Clone)]
struct Fault<'a> {
    source: &'a Name,
    range: Range<usize>,
    kind: RegexFault,
    /// See [`RegexError::inherited_by`].
    inherited_by: Option<Loc>,
}

impl<'a> Fault<'a> {
    fn new(source: &'a Name, range: Range<usize>, kind: RegexFault) -> Self {
        Self { source, range, kind, inherited_by: None }
    }

    fn diagnostic(self) -> Diagnostic {
        let Self { source, range, kind, inherited_by } = self;
        let error = RegexError { regex: source.text.clone(), range, fault: kind, inherited_by };
        Diagnostic::new(source.loc, LexerKind::Regex(error))
    }
}

/// The bytes that `span` covers.
fn bytes(span: &regex_syntax::ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
