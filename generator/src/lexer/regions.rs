//! The regions of `#[nested]` and `#[until]`: text that a match opens and a literal closes.

use crate::diagnostic::{Diagnostic, LexerKind};
use crate::syntax::{Definition, Loc, Name, TokenDecl, Until};

/// The text that a rule takes after its match.
#[derive(Clone, Debug)]
pub struct Region {
    /// What else is looked for inside it.
    pub kind: RegionKind,
    /// The literal that closes it.
    pub close: String,
    /// Whether its literals match in any case of their ASCII letters.
    pub any_case: bool,
}

/// The two sorts of region.
#[derive(Clone, Debug)]
pub enum RegionKind {
    /// `#[nested]`
    Nested {
        /// The literal that opens it, and each region inside it.
        open: String,
    },
    /// `#[until]`
    Until {
        /// The literal that hides the character after it; empty if there is none.
        escape: String,
    },
}

impl Region {
    /// The literal that is looked for beside the closing one.
    pub fn other_literal(&self) -> &str {
        match &self.kind {
            RegionKind::Nested { open } => open,
            RegionKind::Until { escape } => escape,
        }
    }
}

/// The region of a declaration; none if it has none, or that is at fault.
pub(super) fn region(
    definition: &Definition,
    decl: &TokenDecl,
    errors: &mut Vec<Diagnostic>,
) -> Option<Region> {
    let any_case = decl.ignore_case || definition.options.ignore_case;
    let two_ends = |close: &Name, attributes| Err((close.loc, LexerKind::TwoEnds { attributes }));
    let region = match (&decl.nested, &decl.until, decl.scan) {
        (None, None, _) => return None,
        (Some(close), _, Some(_)) => two_ends(close, ["nested", "scan"]),
        (Some(_), Some(until), None) => two_ends(&until.close, ["nested", "until"]),
        (None, Some(until), Some(_)) => two_ends(&until.close, ["until", "scan"]),
        (Some(close), None, None) => nested(decl, close, any_case),
        (None, Some(arguments), None) => until(arguments, any_case),
    };
    region.map_err(|(loc, kind)| errors.push(Diagnostic::new(loc, kind))).ok()
}

fn nested(decl: &TokenDecl, close: &Name, any_case: bool) -> Result<Region, (Loc, LexerKind)> {
    let [open] = &decl.matchers[..] else {
        return Err((close.loc, LexerKind::NestedWithoutDelimiters));
    };
    let text = &open.source.text;
    if any_case && (has_case_beyond_ascii(text) || has_case_beyond_ascii(&close.text)) {
        return Err((close.loc, LexerKind::RegionBeyondAscii { attribute: "nested" }));
    }
    if open.regex || close.text.is_empty() || are_alike(text, &close.text, any_case) {
        return Err((close.loc, LexerKind::NestedWithoutDelimiters));
    }
    let kind = RegionKind::Nested { open: text.clone() };
    Ok(Region { kind, close: close.text.clone(), any_case })
}

fn until(Until { close, escape }: &Until, any_case: bool) -> Result<Region, (Loc, LexerKind)> {
    for literal in [Some(close), escape.as_ref()].into_iter().flatten() {
        if literal.text.is_empty() {
            return Err((literal.loc, LexerKind::EmptyDelimiter));
        }
        if any_case && has_case_beyond_ascii(&literal.text) {
            return Err((literal.loc, LexerKind::RegionBeyondAscii { attribute: "until" }));
        }
    }
    let escape = match escape {
        Some(escape) if are_alike(&escape.text, &close.text, any_case) => {
            return Err((escape.loc, LexerKind::EscapeIsClose));
        }
        Some(escape) => escape.text.clone(),
        None => String::new(),
    };
    Ok(Region { kind: RegionKind::Until { escape }, close: close.text.clone(), any_case })
}

fn has_case_beyond_ascii(text: &str) -> bool {
    text.chars().any(|c| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase()))
}

fn are_alike(first: &str, second: &str, any_case: bool) -> bool {
    if any_case { first.eq_ignore_ascii_case(second) } else { first == second }
}
