//! Parses one regex, and finds its references to patterns.
//!
//! regex-syntax does not know `(?&name)`, and only a parser can tell whether such a text is a
//! reference: it is none in `\(?&a\)?`, or in a comment. So each *candidate* is masked as a group of
//! the same length, and is a reference if the parser then finds a group that starts there:
//!
//! ```text
//! (?x) (?&digit)+ # not (?&this)
//! (?x) (?:_____)+ # not (?:____)
//!      ^ a group        ^ no group
//! ```
//!
//! The lengths are equal, so every place in the tree is a place in the regex as written.

use super::{Fault, bytes};
use crate::diagnostic::RegexFault;
use crate::syntax::Name;
use regex_syntax::ast::{self, Ast, ClassSetItem, GroupKind};
use std::ops::Range;
use unicode_ident::{is_xid_continue, is_xid_start};

const OPENING: &str = "(?&";

/// A regex as a tree.
pub(super) struct Parsed<'a> {
    pub source: &'a Name,
    /// Each reference is a capturing group, whose index is its position in `references`. No other
    /// group captures.
    pub ast: Ast,
    pub references: Vec<Reference<'a>>,
    /// How deep groups, repetitions, sequences and choices lie inside one another.
    pub depth: usize,
}

/// A `(?&name)`.
#[derive(Clone)]
pub(super) struct Reference<'a> {
    pub name: &'a str,
    pub range: Range<usize>,
    /// How many nodes of the tree it lies in.
    pub depth: usize,
}

pub(super) fn parse(source: &Name) -> Result<Parsed<'_>, Fault<'_>> {
    let candidates = candidates(&source.text);
    let parsed = parse_masked(source, &candidates)?;
    if parsed.references.len() == candidates.len() {
        return Ok(parsed);
    }
    // A candidate that is no reference may be text to match, so it must lose its mask.
    parse_masked(source, &parsed.references)
}

/// Everything that is spelt like a reference, in order.
fn candidates(regex: &str) -> Vec<Reference<'_>> {
    let starts_name = |c: char| c == '_' || c.is_alphanumeric() || is_xid_start(c);
    let candidates = regex.match_indices(OPENING).filter_map(|(start, _)| {
        let rest = &regex[start + OPENING.len()..];
        let (name, after) = rest.split_at(rest.find(|c| !is_xid_continue(c))?);
        let range = start..start + OPENING.len() + name.len() + ")".len();
        let is_whole = name.starts_with(starts_name) && after.starts_with(')');
        is_whole.then_some(Reference { name, range, depth: 0 })
    });
    candidates.collect()
}

fn parse_masked<'a>(
    source: &'a Name,
    candidates: &[Reference<'a>],
) -> Result<Parsed<'a>, Fault<'a>> {
    let mut masked = source.text.clone();
    for Reference { name, range, .. } in candidates {
        masked.replace_range(range.clone(), &format!("(?:{})", "_".repeat(name.len())));
    }
    let mut ast = ast::parse::Parser::new().parse(&masked).map_err(|error| {
        Fault::new(source, bytes(error.span()), RegexFault::Syntax(error.kind().clone()))
    })?;
    if !candidates.is_empty() {
        ast::visit(&ast, RefuseInClass { candidates }).map_err(|found| {
            let kind = RegexFault::PatternInClass { name: found.name.into() };
            Fault::new(source, found.range.clone(), kind)
        })?;
    }
    let mut references = Vec::new();
    let depth = mark_references(&mut ast, 0, candidates, &mut references);
    Ok(Parsed { source, ast, references, depth })
}

fn starting_at<'c, 'a>(
    candidates: &'c [Reference<'a>],
    span: &ast::Span,
) -> Option<&'c Reference<'a>> {
    let position = candidates.binary_search_by_key(&span.start.offset, |found| found.range.start);
    Some(&candidates[position.ok()?])
}

/// Makes the references the only capturing groups of `ast`, which lies at `depth`, and adds them
/// to `references`. Returns the greatest depth within `ast`. The parser has bounded that.
fn mark_references<'a>(
    ast: &mut Ast,
    depth: usize,
    candidates: &[Reference<'a>],
    references: &mut Vec<Reference<'a>>,
) -> usize {
    let children = match ast {
        Ast::Group(group) => {
            if let Some(found) = starting_at(candidates, &group.span) {
                group.kind = GroupKind::CaptureIndex(references.len() as u32);
                references.push(Reference { depth, ..found.clone() });
            } else if group.is_capturing() {
                let no_flags = ast::Flags { span: group.span, items: Vec::new() };
                group.kind = GroupKind::NonCapturing(no_flags);
            }
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Concat(concat) => &mut concat.asts,
        Ast::Alternation(alternation) => &mut alternation.asts,
        _ => return depth,
    };
    let depths =
        children.iter_mut().map(|child| mark_references(child, depth + 1, candidates, references));
    depths.max().unwrap_or(depth)
}

/// Fails with the first candidate inside `[...]`, where it would only add its characters.
struct RefuseInClass<'c, 'a> {
    candidates: &'c [Reference<'a>],
}

impl<'c, 'a> ast::Visitor for RefuseInClass<'c, 'a> {
    type Output = ();
    type Err = &'c Reference<'a>;

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        let character = match item {
            ClassSetItem::Literal(literal) => literal,
            ClassSetItem::Range(range) => &range.end,
            _ => return Ok(()),
        };
        starting_at(self.candidates, &character.span).map_or(Ok(()), Err)
    }
}
