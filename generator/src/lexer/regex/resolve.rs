//! Links each `(?&name)` to its pattern.
//!
//! A regex that passes has no cycle, and would be of bounded length and depth with its patterns
//! substituted. Later steps may therefore recurse over it. Nothing here depends on flags.

use super::Fault;
use super::parse::{Parsed, Reference, parse};
use crate::diagnostic::{Diagnostic, LexerKind, RegexFault, nearest};
use crate::support::{IdMap, define_id, normalized};
use crate::syntax::{Definition, Name, Pattern};
use regex_syntax::ast::ErrorKind;
use std::rc::Rc;

/// The most bytes that a regex may have with its patterns substituted.
const MAX_LENGTH: usize = 50_000;
/// How deep patterns may lie inside one another.
const MAX_PATTERN_DEPTH: usize = 50;
/// How deep a regex's tree may be with its patterns substituted: regex-syntax's limit for one regex.
const MAX_TREE_DEPTH: u32 = 250;

define_id! {
    /// A `pattern` declaration.
    PatternId
}

/// A regex whose references are all sound.
pub(super) struct Resolved<'a> {
    pub parsed: Parsed<'a>,
    /// The pattern of each reference.
    pub patterns: Vec<PatternId>,
    size: Size,
}

/// One of the texts that a pattern joins with `|`.
pub(super) enum Branch<'a> {
    Literal(&'a str),
    Regex(Resolved<'a>),
}

/// The size of a regex or pattern with its patterns substituted.
#[derive(Clone, Copy, Default)]
struct Size {
    length: usize,
    depth: usize,
}

enum Progress<'a> {
    NotStarted,
    /// A reference to a pattern in this state is inside that pattern.
    Started,
    Failed,
    Done(Rc<[Branch<'a>]>, Size),
}

/// The patterns of a grammar.
pub(super) struct Patterns<'a> {
    definition: &'a Definition,
    by_name: IdMap<PatternId, &'a str, (&'a Pattern, Progress<'a>)>,
    /// How many patterns are started and not done.
    nesting: usize,
}

impl<'a> Patterns<'a> {
    /// Resolves every pattern, and reports those that are at fault.
    pub(super) fn new(definition: &'a Definition, errors: &mut Vec<Diagnostic>) -> Self {
        let mut patterns = Self { definition, by_name: IdMap::default(), nesting: 0 };
        for pattern in &definition.patterns {
            let name = &pattern.name;
            if let Some(earlier) = patterns.by_name.find(&name.text.as_str()) {
                let first = patterns.by_name[earlier].0.name.loc;
                let kind = LexerKind::PatternDeclaredTwice { name: name.text.clone(), first };
                errors.push(Diagnostic::new(name.loc, kind));
            } else {
                patterns.by_name.insert(&name.text, (pattern, Progress::NotStarted));
            }
        }
        for id in patterns.ids() {
            patterns.pattern(id, errors);
        }
        patterns
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = PatternId> + use<'a> {
        self.by_name.ids()
    }

    /// The branches of a pattern; none if it is at fault.
    pub(super) fn branches(&self, id: PatternId) -> Option<Rc<[Branch<'a>]>> {
        match &self.by_name[id].1 {
            Progress::Done(branches, _) => Some(branches.clone()),
            _ => None,
        }
    }

    /// Parses and resolves a regex; none if it or one of its patterns has an error.
    pub(super) fn regex(
        &mut self,
        source: &'a Name,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Resolved<'a>> {
        let parsed = parse(source).map_err(|fault| errors.push(fault.diagnostic())).ok()?;
        let mut patterns = Vec::new();
        let mut size = Size { length: source.text.len(), depth: parsed.depth };
        for reference in &parsed.references {
            let to_diagnostic =
                |kind| Fault::new(source, reference.range.clone(), kind).diagnostic();
            let id = self.look_up(reference.name).map_err(|kind| errors.push(to_diagnostic(kind)));
            let id = id.ok()??;
            size = size.substituting(reference, self.pattern(id, errors)?);
            if let Some(kind) = size.excess(source, reference) {
                errors.push(to_diagnostic(kind));
                return None;
            }
            patterns.push(id);
        }
        Some(Resolved { parsed, patterns, size })
    }

    /// The pattern that a reference may use; none if the reader has reported its declaration.
    fn look_up(&self, written: &str) -> Result<Option<PatternId>, RegexFault> {
        // rustc normalises the name in `pattern name`, but not the one inside a string.
        let name = normalized(written);
        let Some(id) = self.by_name.find(&written).or(self.by_name.find(&name.as_str())) else {
            if self.definition.unreadable.contains(&name) {
                return Ok(None);
            }
            let known = self.ids().map(|id| *self.by_name.key(id));
            let nearest = nearest(&name, known).map(String::from);
            return Err(RegexFault::UnknownPattern { name, nearest });
        };
        match self.by_name[id].1 {
            Progress::Started => Err(RegexFault::RecursivePattern { name }),
            Progress::NotStarted if self.nesting >= MAX_PATTERN_DEPTH => {
                Err(RegexFault::PatternsTooDeep { name, limit: MAX_PATTERN_DEPTH })
            }
            _ => Ok(Some(id)),
        }
    }

    /// Resolves a pattern, if that has not been tried, and gives its size; none if it is at fault.
    fn pattern(&mut self, id: PatternId, errors: &mut Vec<Diagnostic>) -> Option<Size> {
        let pattern = match self.by_name[id] {
            (pattern, Progress::NotStarted) => pattern,
            (_, Progress::Done(_, size)) => return Some(size),
            (_, Progress::Started | Progress::Failed) => return None,
        };
        self.by_name[id].1 = Progress::Started;
        self.nesting += 1;
        let branches = Vec::from_iter(pattern.matchers.iter().map(|matcher| match matcher.regex {
            true => self.regex(&matcher.source, errors).map(Branch::Regex),
            false => Some(Branch::Literal(&matcher.source.text)),
        }));
        self.nesting -= 1;
        let Some(branches) = branches.into_iter().collect::<Option<Rc<[Branch<'a>]>>>() else {
            self.by_name[id].1 = Progress::Failed;
            return None;
        };
        let size = Size::of_choice(&branches);
        self.by_name[id].1 = Progress::Done(branches, size);
        Some(size)
    }
}

impl Size {
    /// The size of `(a|b|...)`.
    fn of_choice(branches: &[Branch<'_>]) -> Self {
        let mut choice = Self { length: "(".len(), depth: 0 };
        for branch in branches {
            let size = match branch {
                Branch::Literal(text) => Self { length: text.len(), depth: 0 },
                Branch::Regex(regex) => regex.size,
            };
            choice.length += size.length + "|".len();
            choice.depth = choice.depth.max(size.depth + 1);
        }
        choice
    }

    fn substituting(self, reference: &Reference<'_>, pattern: Self) -> Self {
        Self {
            length: self.length - reference.range.len() + pattern.length,
            depth: self.depth.max(reference.depth + pattern.depth),
        }
    }

    /// The limit that `source` passes, if this is its size once `reference` is substituted.
    fn excess(self, source: &Name, reference: &Reference<'_>) -> Option<RegexFault> {
        // The references still to come may shrink, so only the text up to this one counts.
        let still_to_come = source.text.len() - reference.range.end;
        if self.length - still_to_come > MAX_LENGTH {
            return Some(RegexFault::TooLong { name: reference.name.into(), limit: MAX_LENGTH });
        }
        let too_deep = RegexFault::Syntax(ErrorKind::NestLimitExceeded(MAX_TREE_DEPTH));
        (self.depth > MAX_TREE_DEPTH as usize).then_some(too_deep)
    }
}
