//! Warns of literals that were surely meant as regexes, and lack their `r`.

use crate::diagnostic::{Diagnostic, LexerKind};
use crate::grammar::Grammar;
use crate::syntax::Definition;

pub(super) fn check(definition: &Definition, grammar: &Grammar, warnings: &mut Vec<Diagnostic>) {
    if definition.allow_unused {
        return;
    }
    let tokens = definition.tokens.iter().filter(|decl| !decl.allow_unused);
    let matchers = (tokens.flat_map(|decl| &decl.matchers))
        .chain(definition.patterns.iter().flat_map(|pattern| &pattern.matchers));
    let declared = matchers.filter(|matcher| !matcher.regex);
    let declared = declared.map(|matcher| (&matcher.source.text, matcher.source.loc, true));
    let in_rules = grammar.tokens.iter().filter(|token| token.decl.is_none());
    let in_rules = in_rules.filter_map(|token| Some((token.literal.as_ref()?, token.loc, false)));
    for (text, loc, is_declared) in
        declared.chain(in_rules).filter(|(text, ..)| is_like_a_regex(text))
    {
        let kind = LexerKind::LiteralLikeRegex { text: text.clone(), is_declared };
        warnings.push(Diagnostic::new(loc, kind));
    }
}

/// Whether `text` has a class that is repeated, negated or holds a range, as `[0-9]` and `\d+` do.
/// Less is not enough: `[]`, `[*]`, `.*` and `\section` are tokens of real languages.
fn is_like_a_regex(text: &str) -> bool {
    let repeats = |rest: &str| rest.starts_with(['+', '*']);
    let bracketed = text.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    let mut bracketed = bracketed.filter(|(class, _)| class.len() > 1);
    let is_range =
        |three: &[u8]| matches!(three, [a, b'-', z] if a.is_ascii_alphanumeric() && a < z);
    bracketed.any(|(class, rest)| {
        repeats(rest) || class.starts_with('^') || class.as_bytes().windows(3).any(is_range)
    }) || text
        .split('\\')
        .skip(1)
        .any(|rest| rest.strip_prefix(['d', 's', 'w']).is_some_and(repeats))
}
