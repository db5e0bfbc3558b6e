//! Turns literals and regexes into regex-syntax's HIR, with each `(?&name)` replaced.

use crate::diagnostic::Diagnostic;
use crate::syntax::{Definition, Matcher, Name};
use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, translate};
use std::collections::BTreeMap;
use std::ops::Range;

/// The most bytes that a regex may have once its patterns are written out.
const MAX_LENGTH: usize = 100_000;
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

/// A place in a regex, what is wrong there, and what to do.
struct Fault(Range<usize>, String, Option<String>);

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
            return self.regex(&matcher.source, ignore_case).map(|(_, hir)| hir);
        }
        let text = &matcher.source.text;
        Some(match ignore_case {
            true => Hir::concat(text.chars().map(any_case).collect()),
            false => Hir::literal(text.as_bytes()),
        })
    }

    /// The regex written out, and its meaning.
    fn regex(&mut self, source: &Name, ignore_case: bool) -> Option<(String, Hir)> {
        let fault = match self.substitute(&source.text) {
            Ok((full, pasted)) => match parse(&full, ignore_case) {
                Ok(hir) => return Some((full, hir)),
                Err(Fault(range, message, help)) => Fault(
                    original(&pasted, range.start)..original(&pasted, range.end),
                    message,
                    help,
                ),
            },
            Err(fault) => fault?,
        };
        let Fault(range, message, help) = fault;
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
            let message = format!("patterns are nested past the limit of {MAX_DEPTH}");
            return Err(Some((message, "write some of them out".into())));
        }
        self.open.push(&pattern.name.text);
        let branches = Vec::from_iter(pattern.matchers.iter().map(|matcher| match matcher.regex {
            // The group keeps a flag such as `(?i)` from reaching the next branch.
            true => self.regex(&matcher.source, false).map(|(full, _)| format!("(?:{full})")),
            false => Some(regex_syntax::escape(&matcher.source.text).replace(' ', r"\x20")),
        }));
        self.open.pop();
        let branches: Option<Vec<String>> = branches.into_iter().collect();
        let full = branches.map(|branches| format!("(?:{})", branches.join("|")));
        self.patterns.insert(&pattern.name.text, full.clone());
        full.ok_or(None)
    }

    fn substitute(&mut self, source: &str) -> Result<(String, Vec<Paste>), Option<Fault>> {
        let (mut full, mut pasted, mut at, mut classes) = (String::new(), Vec::new(), 0, 0);
        while let Some(next) = source[at..].chars().next() {
            let mut end = at + next.len_utf8();
            let rest = &source[end..];
            match next {
                '\\' => end += rest.chars().next().map_or(0, char::len_utf8),
                '[' => {
                    classes += 1;
                    // A `]` straight after the opening stands for itself.
                    end +=
                        ["^]", "]"].iter().find(|s| rest.starts_with(**s)).map_or(0, |s| s.len());
                }
                ']' if classes > 0 => classes -= 1,
                '(' if rest.starts_with("?&") => {
                    let name = rest[2..].split_once(')').map_or(&rest[2..], |(name, _)| name);
                    let written = at..source.len().min(at + name.len() + 4);
                    let fault = |(message, help)| Fault(written.clone(), message, Some(help));
                    let is_name =
                        !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric());
                    if classes > 0 && is_name && source[written.clone()].ends_with(')') {
                        let help = format!("write `([...]|(?&{name}))`");
                        return Err(Some(fault((
                            "a pattern cannot stand inside `[...]`".into(),
                            help,
                        ))));
                    }
                    if classes == 0 && source[written.clone()].ends_with(')') {
                        let start = full.len();
                        full += &self.pattern(name).map_err(|unreported| unreported.map(fault))?;
                        if full.len() > MAX_LENGTH {
                            let message =
                                format!("this regex grows past the limit of {MAX_LENGTH} bytes");
                            return Err(Some(fault((
                                message,
                                "use its patterns fewer times".into(),
                            ))));
                        }
                        at = written.end;
                        pasted.push(Paste { full: start..full.len(), written });
                        continue;
                    }
                }
                _ => {}
            }
            full += &source[at..end];
            at = end;
        }
        Ok((full, pasted))
    }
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

fn parse(regex: &str, ignore_case: bool) -> Result<Hir, Fault> {
    let bad = |span: &ast::Span, why: &dyn std::fmt::Display, help: Option<&str>| {
        Fault(
            span.start.offset..span.end.offset,
            format!("bad regex: {why}"),
            help.map(String::from),
        )
    };
    let ast = ast::parse::Parser::new().parse(regex).map_err(|error| {
        let help = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround | ast::ErrorKind::UnsupportedBackreference => {
                Some("`#[scan(f)]` lets a function look at what follows the match")
            }
            ast::ErrorKind::EscapeUnrecognized => {
                Some("remove the `\\`, or double it to match a backslash")
            }
            _ if error.span().end.offset - error.span().start.offset > 1 => None,
            _ => Some("to match one of `( ) [ ] { } * + ? . | ^ $ \\` itself, put `\\` before it"),
        };
        bad(error.span(), error.kind(), help)
    })?;
    ast::visit(&ast, Meaningless)?;
    let mut translator = translate::TranslatorBuilder::new().case_insensitive(ignore_case).build();
    translator.translate(regex, &ast).map_err(|error| bad(error.span(), error.kind(), None))
}

/// Finds what has no meaning under longest match.
struct Meaningless;

impl ast::Visitor for Meaningless {
    type Output = ();
    type Err = Fault;

    fn finish(self) -> Result<(), Fault> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Fault> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        let (span, what, help) = match ast {
            Ast::Repetition(repetition) if !repetition.greedy => (
                repetition.op.span,
                "a lazy repetition",
                r#"say what may stand inside: `"[^"]*"` for a string, `/\*([^*]|\*+[^*/])*\*+/` for a comment"#,
            ),
            Ast::Assertion(assertion) => match assertion.kind {
                StartLine | StartText => (
                    assertion.span,
                    "an anchor",
                    r"remove it, as a match starts where the last one ended; `\^` matches the character",
                ),
                EndLine | EndText => (
                    assertion.span,
                    "an anchor",
                    r"write `[^\n]*` to reach the end of the line; `\$` matches the character",
                ),
                _ => (
                    assertion.span,
                    "a word boundary",
                    "remove it: a longer identifier already wins over a keyword at its start",
                ),
            },
            _ => return Ok(()),
        };
        let message =
            format!("{what} has no meaning in a token, which always takes the longest match");
        Err(Fault(span.start.offset..span.end.offset, message, Some(help.into())))
    }
}

/// ASCII letters pair only with each other, so that `ſelect` is no keyword.
fn any_case(character: char) -> Hir {
    let single = |character| ClassUnicodeRange::new(character, character);
    let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
    let mut class = ClassUnicode::new(cases.map(single));
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

/// The line of `regex` that holds `range`, with carets under it.
fn underlined(regex: &str, range: Range<usize>) -> String {
    let (before, rest) = regex.split_at_checked(range.start).unwrap_or(("", regex));
    let before = Vec::from_iter(before.rsplit('\n').next().unwrap_or_default().chars());
    let before = String::from_iter(&before[before.len().saturating_sub(60)..]).replace('\t', " ");
    let rest =
        String::from_iter(rest.chars().take_while(|&c| c != '\n').take(60)).replace('\t', " ");
    let width = rest.char_indices().take_while(|(at, _)| *at < range.len()).count().max(1);
    format!("    {before}{rest}\n    {}{}", " ".repeat(before.chars().count()), "^".repeat(width))
}
