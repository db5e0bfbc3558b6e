//! Writes each `(?&name)` out, and reports a regex's faults at the place where it was written.

use super::regex::{self, Fault, parse, underlined};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Definition, Matcher, Name};
use regex_syntax::hir::Hir;
use std::collections::BTreeMap;
use std::ops::Range;

/// The most bytes that a regex may have once its patterns are written out.
const MAX_LENGTH: usize = 50_000;
/// How deep patterns may lie inside one another.
const MAX_DEPTH: usize = 50;

pub(super) struct Regexes<'a> {
    definition: &'a Definition,
    pub errors: &'a mut Vec<Diagnostic>,
    /// Each pattern written out; none if it is at fault.
    patterns: BTreeMap<&'a str, Option<String>>,
    /// The patterns being written out, outermost first.
    open: Vec<&'a str>,
}

impl<'a> Regexes<'a> {
    pub(super) fn new(definition: &'a Definition, errors: &'a mut Vec<Diagnostic>) -> Self {
        let mut regexes = Self { definition, errors, patterns: BTreeMap::new(), open: Vec::new() };
        for (position, pattern) in definition.patterns.iter().enumerate() {
            let name = &pattern.name;
            if let Some(first) =
                definition.patterns[..position].iter().find(|p| p.name.text == name.text)
            {
                regexes.errors.push(
                    Diagnostic::error(
                        name.loc,
                        format!("the pattern `{}` is declared twice", name.text),
                    )
                    .related(first.name.loc, "first declared")
                    .help("rename one of the two, or join them with `|`"),
                );
            }
            regexes.pattern(&name.text).ok();
        }
        regexes
    }

    pub(super) fn compile(&mut self, matcher: &Matcher, ignore_case: bool) -> Option<Hir> {
        if matcher.regex {
            return self.regex(&matcher.source, ignore_case);
        }
        Some(regex::literal(&matcher.source.text, ignore_case))
    }

    fn regex(&mut self, source: &Name, ignore_case: bool) -> Option<Hir> {
        let parsed = self.substitute(&source.text).and_then(|(full, pasted)| {
            parse(&full, ignore_case).map_err(|Fault(range, message, help)| {
                let range = original(&pasted, range.start)..original(&pasted, range.end);
                Some(Fault(range, message, help))
            })
        });
        self.report(source, parsed)
    }

    /// A regex of a pattern, written out. Only its own text is checked, so that patterns that
    /// double in size cost little before they pass the limit.
    fn branch(&mut self, source: &Name) -> Option<String> {
        let checked = self.substitute(&source.text).and_then(|(full, pasted)| {
            let mut own = source.text.clone();
            for paste in pasted {
                own.replace_range(paste.written.start..paste.written.start + 3, "(?:");
            }
            parse(&own, false).map_err(Some)?;
            // The group keeps a flag such as `(?i)` from reaching the next branch. The line break
            // ends a last comment, and is itself ignored.
            let end = if full.contains('#') { "(?x)\n)" } else { ")" };
            Ok(format!("(?:{full}{end}"))
        });
        self.report(source, checked)
    }

    /// A failure without a fault has been reported already.
    fn report<T>(&mut self, source: &Name, result: Result<T, Option<Fault>>) -> Option<T> {
        let Fault(range, message, help) = match result {
            Ok(value) => return Some(value),
            Err(fault) => fault?,
        };
        let error = Diagnostic::error(source.loc, message).note(underlined(&source.text, range));
        self.errors.push(help.into_iter().fold(error, Diagnostic::help));
        None
    }

    /// A pattern as one group. Fails with the message and help for its use, if it has none yet.
    fn pattern(&mut self, name: &str) -> Result<String, Option<(String, String)>> {
        if let Some(known) = self.patterns.get(name) {
            return known.clone().ok_or(None);
        }
        let definition = self.definition;
        let Some(pattern) = definition.patterns.iter().find(|pattern| pattern.name.text == name)
        else {
            let names = definition.patterns.iter().map(|pattern| pattern.name.text.as_str());
            let help = match crate::diagnostic::nearest(name, names) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it: `pattern {name} = r\"...\";`"),
            };
            let reported = definition.unreadable.iter().any(|lost| lost == name);
            return Err((!reported).then(|| (format!("there is no pattern `{name}`"), help)));
        };
        if self.open.contains(&name) {
            let help = "a regex cannot nest; use rules, or `#[nested]` for comments";
            return Err(Some((format!("the pattern `{name}` contains itself"), help.into())));
        }
        if self.open.len() >= MAX_DEPTH {
            let message =
                format!("`{name}` takes the nesting of patterns past the limit of {MAX_DEPTH}");
            return Err(Some((message, "write some of them out".into())));
        }
        self.open.push(&pattern.name.text);
        let branches = Vec::from_iter(pattern.matchers.iter().map(|matcher| match matcher.regex {
            true => self.branch(&matcher.source),
            false => Some(regex_syntax::escape(&matcher.source.text)),
        }));
        self.open.pop();
        let branches: Option<Vec<String>> = branches.into_iter().collect();
        // Its spaces count even if it is used under `(?x)`.
        let full = branches.map(|branches| format!("(?-x:{})", branches.join("|")));
        self.patterns.insert(&pattern.name.text, full.clone());
        full.ok_or(None)
    }

    fn substitute(&mut self, source: &str) -> Result<(String, Vec<Paste>), Option<Fault>> {
        let mut full = String::new();
        let mut pasted = Vec::new();
        let mut done = 0;
        for (written, in_class) in references(source) {
            let name = &source[written.start + 3..written.end - 1];
            let fault = |(message, help)| Fault(written.clone(), message, Some(help));
            if in_class {
                let message = "a pattern cannot stand inside `[...]`".into();
                return Err(Some(fault((message, format!("write `([...]|(?&{name}))`")))));
            }
            full += &source[done..written.start];
            let start = full.len();
            full += &self.pattern(name).map_err(|unreported| unreported.map(fault))?;
            if full.len() > MAX_LENGTH {
                let message = format!(
                    "with `{name}` written out, this regex passes the limit of {MAX_LENGTH} bytes"
                );
                return Err(Some(fault((message, "use its patterns fewer times".into()))));
            }
            done = written.end;
            pasted.push(Paste { full: start..full.len(), written });
        }
        Ok((full + &source[done..], pasted))
    }
}

/// The place of each `(?&name)` outside comments, and whether it is inside a class.
fn references(source: &str) -> Vec<(Range<usize>, bool)> {
    // `verbose` is the flag `x`, which `outer` keeps for each group that is open.
    let mut found = vec![];
    let mut at = 0;
    let mut classes = 0;
    let mut verbose = false;
    let mut outer = vec![];
    while let Some(next) = source[at..].chars().next() {
        let start = at;
        let rest = &source[at + next.len_utf8()..];
        let word = |prefix: &str, also: char| {
            let rest = rest.strip_prefix(prefix)?;
            let length = rest.find(|c: char| c != also && !c.is_alphanumeric())?;
            (length > 0).then(|| rest.split_at(length))
        };
        at += next.len_utf8();
        match next {
            '\\' => at += rest.chars().next().map_or(0, char::len_utf8),
            '#' if verbose => at += rest.find('\n').unwrap_or(rest.len()),
            '[' => {
                classes += 1;
                // A `]` straight after the opening stands for itself.
                at += ["^]", "]"].iter().find(|s| rest.starts_with(**s)).map_or(0, |s| s.len());
            }
            ']' if classes > 0 => classes -= 1,
            '(' => match (word("?&", '_'), word("?", '-')) {
                (Some((name, after)), _) if after.starts_with(')') => {
                    at += name.len() + 3;
                    found.push((start..at, classes > 0));
                }
                _ if classes > 0 => {}
                (_, flags) => {
                    let (flags, after) = flags.unwrap_or_default();
                    let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
                    let before = verbose;
                    verbose = (verbose || on.contains('x')) && !off.contains('x');
                    // Flags on their own hold beyond their `)`.
                    outer.push(if after.starts_with(')') { verbose } else { before });
                }
            },
            ')' if classes == 0 => verbose = outer.pop().unwrap_or(verbose),
            _ => {}
        }
    }
    found
}

/// Where a pattern stands in the regex as written, and in the regex written out.
struct Paste {
    written: Range<usize>,
    full: Range<usize>,
}

fn original(pasted: &[Paste], offset: usize) -> usize {
    match pasted.iter().rfind(|paste| paste.full.start <= offset) {
        None => offset,
        Some(paste) if offset < paste.full.end => paste.written.start,
        Some(paste) => paste.written.end + (offset - paste.full.end),
    }
}
