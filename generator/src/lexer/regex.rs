//! Gives one literal or regex its meaning, as regex-syntax's HIR.

use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, translate};
use std::ops::Range;

/// A place in a regex, what is wrong there, and what to do.
pub(super) struct Fault(pub Range<usize>, pub String, pub Option<String>);

pub(super) fn literal(text: &str, ignore_case: bool) -> Hir {
    match ignore_case {
        true => Hir::concat(text.chars().map(any_case).collect()),
        false => Hir::literal(text.as_bytes()),
    }
}

/// regex-syntax's own `minimum_len` is unknown once a class without characters is involved.
pub(super) fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(branches) => branches.iter().any(matches_empty),
    }
}

pub(super) fn parse(regex: &str, ignore_case: bool) -> Result<Hir, Fault> {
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
            ast::ErrorKind::NestLimitExceeded(_) => {
                Some("a regex needs no groups this deep; remove some")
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
pub(super) fn underlined(regex: &str, range: Range<usize>) -> String {
    let (before, rest) = regex.split_at_checked(range.start).unwrap_or(("", regex));
    let before = Vec::from_iter(before.rsplit('\n').next().unwrap_or_default().chars());
    let before = String::from_iter(&before[before.len().saturating_sub(60)..]).replace('\t', " ");
    let rest =
        String::from_iter(rest.chars().take_while(|&c| c != '\n').take(60)).replace('\t', " ");
    let width = rest.char_indices().take_while(|(at, _)| *at < range.len()).count().max(1);
    format!("    {before}{rest}\n    {}{}", " ".repeat(before.chars().count()), "^".repeat(width))
}
