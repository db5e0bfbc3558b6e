//! Turns literals and resolved regexes into [`Regex`]es, under the flags in force.

use super::flags::{self, Flags};
use super::parse::Reference;
use super::resolve::{Branch, PatternId, Patterns, Resolved};
use super::{Fault, Regex, bytes};
use crate::diagnostic::{Diagnostic, RegexFault};
use crate::syntax::{Definition, Loc, Matcher, Name};
use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// A meaning, or the faults that prevent one.
type Translation<'a> = Result<Arc<Regex>, Vec<Fault<'a>>>;

/// Translates the literals and regexes of one grammar.
pub(in crate::lexer) struct Translator<'a> {
    patterns: Patterns<'a>,
    translated: HashMap<(PatternId, Flags), Translation<'a>>,
    /// The regexes that have an error. A pattern's fault is found at each use, and reported once.
    reported: HashSet<Loc>,
}

impl<'a> Translator<'a> {
    pub(in crate::lexer) fn new(definition: &'a Definition, errors: &mut Vec<Diagnostic>) -> Self {
        let patterns = Patterns::new(definition, errors);
        Self { patterns, translated: HashMap::new(), reported: HashSet::new() }
    }

    /// The meaning of a literal of a token or skip.
    pub(in crate::lexer) fn literal(text: &str, ignore_case: bool) -> Arc<Regex> {
        literal(text, Flags { ignore_case, ..Flags::DEFAULT })
    }

    /// The meaning of a literal or regex of a token or skip; none if it is at fault.
    pub(in crate::lexer) fn matcher(
        &mut self,
        matcher: &'a Matcher,
        ignore_case: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Arc<Regex>> {
        if !matcher.regex {
            return Some(Self::literal(&matcher.source.text, ignore_case));
        }
        let resolved = self.patterns.regex(&matcher.source, errors)?;
        let translation = self.regex(&resolved, Flags { ignore_case, ..Flags::DEFAULT });
        translation.map_err(|faults| self.report(faults, errors)).ok()
    }

    /// Reports the faults of the patterns that no token or skip has led to. With no use to give
    /// them flags, they are judged without any.
    pub(in crate::lexer) fn finish(mut self, errors: &mut Vec<Diagnostic>) {
        let used: HashSet<PatternId> = self.translated.keys().map(|&(id, _)| id).collect();
        for id in self.patterns.ids().filter(|id| !used.contains(id)) {
            if let Err(faults) = self.pattern(id, Flags::DEFAULT) {
                self.report(faults, errors);
            }
        }
    }

    fn report(&mut self, faults: Vec<Fault<'a>>, errors: &mut Vec<Diagnostic>) {
        let new = faults.into_iter().filter(|fault| self.reported.insert(fault.source.loc));
        errors.extend(new.map(Fault::diagnostic));
    }

    fn regex(&mut self, resolved: &Resolved<'a>, flags: Flags) -> Translation<'a> {
        let parsed = &resolved.parsed;
        let source = parsed.source;
        let flags_at_references = flags::check(parsed, flags).map_err(|fault| vec![fault])?;
        let hir = flags.translator().translate(&source.text, &parsed.ast).map_err(|error| {
            vec![Fault::new(source, bytes(error.span()), RegexFault::Meaning(error.kind().clone()))]
        })?;
        let mut parts = Vec::new();
        for (position, flags) in flags_at_references.into_iter().enumerate() {
            let id = resolved.patterns[position];
            let reference = &parsed.references[position];
            let part = self.pattern(id, flags);
            parts.push(part.map_err(|faults| self.blame(faults, id, source, reference))?);
        }
        Ok(Regex::new(hir, parts))
    }

    /// Moves to `reference` the faults that its pattern has only under the flags of this use. In
    /// `(?U)(?&any)` with `any = r".*"`, the use is at fault, and the pattern is not.
    fn blame(
        &mut self,
        mut faults: Vec<Fault<'a>>,
        id: PatternId,
        source: &'a Name,
        reference: &Reference<'a>,
    ) -> Vec<Fault<'a>> {
        let own = self.pattern(id, Flags::DEFAULT).err().unwrap_or_default();
        if !own.is_empty() {
            return own;
        }
        faults.truncate(1);
        for fault in &mut faults {
            fault.inherited_by.get_or_insert(fault.source.loc);
            fault.source = source;
            fault.range = reference.range.clone();
        }
        faults
    }

    fn pattern(&mut self, id: PatternId, flags: Flags) -> Translation<'a> {
        if let Some(known) = self.translated.get(&(id, flags)) {
            return known.clone();
        }
        // A pattern that did not resolve has its error already.
        let branches = self.patterns.branches(id).ok_or(Vec::new())?;
        let mut parts = Vec::new();
        let mut faults = Vec::new();
        for branch in branches.iter() {
            match branch {
                Branch::Literal(text) => parts.push(literal(text, flags)),
                Branch::Regex(resolved) => match self.regex(resolved, flags) {
                    Ok(regex) => parts.push(regex),
                    Err(found) => faults.extend(found),
                },
            }
        }
        let translation = if faults.is_empty() { Ok(choice(parts)) } else { Err(faults) };
        self.translated.insert((id, flags), translation.clone());
        translation
    }
}

/// Matches what any of `parts` does.
fn choice(parts: Vec<Arc<Regex>>) -> Arc<Regex> {
    if let [only] = &parts[..] {
        return only.clone();
    }
    let part = |index| Hir::capture(Capture { index, name: None, sub: Box::new(Hir::empty()) });
    Regex::new(Hir::alternation((0..parts.len() as u32).map(part).collect()), parts)
}

fn literal(text: &str, flags: Flags) -> Arc<Regex> {
    let hir = match flags.ignore_case {
        true => Hir::concat(text.chars().map(|character| any_case(character, flags)).collect()),
        false => Hir::literal(text.as_bytes()),
    };
    Regex::new(hir, Vec::new())
}

/// An ASCII letter matches only ASCII, though Unicode pairs `s` with `ſ`: `ſelect` is no keyword.
fn any_case(character: char, flags: Flags) -> Hir {
    let single = |character| ClassUnicodeRange::new(character, character);
    let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
    let mut class = ClassUnicode::new(cases.map(single));
    if flags.unicode && !character.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}
