//! Follows the flags through a regex, and refuses what has no meaning under longest match.

use super::parse::Parsed;
use super::{Fault, bytes};
use crate::diagnostic::RegexFault;
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};

/// The flags that a pattern inherits from its use. `x` is not among them, as it says how a regex
/// is written and not what it means. Nor is `m`, which changes only anchors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    /// `i`
    pub ignore_case: bool,
    /// `s`
    pub dot_matches_new_line: bool,
    /// `R`
    pub crlf: bool,
    /// `U`
    pub swap_greed: bool,
    /// `u`
    pub unicode: bool,
}

impl Flags {
    pub(super) const DEFAULT: Self = Self {
        ignore_case: false,
        dot_matches_new_line: false,
        crlf: false,
        swap_greed: false,
        unicode: true,
    };

    /// A translator that starts with these flags.
    pub(super) fn translator(self) -> Translator {
        TranslatorBuilder::new()
            .case_insensitive(self.ignore_case)
            .dot_matches_new_line(self.dot_matches_new_line)
            .crlf(self.crlf)
            .swap_greed(self.swap_greed)
            .unicode(self.unicode)
            .build()
    }

    fn apply(&mut self, written: &ast::Flags) {
        let update = |value: &mut bool, flag| *value = written.flag_state(flag).unwrap_or(*value);
        update(&mut self.ignore_case, Flag::CaseInsensitive);
        update(&mut self.dot_matches_new_line, Flag::DotMatchesNewLine);
        update(&mut self.crlf, Flag::CRLF);
        update(&mut self.swap_greed, Flag::SwapGreed);
        update(&mut self.unicode, Flag::Unicode);
    }
}

/// Checks a regex that starts with `flags`, and gives the flags in force at each of its references.
pub(super) fn check<'a>(parsed: &Parsed<'a>, flags: Flags) -> Result<Vec<Flags>, Fault<'a>> {
    let walk = Walk { flags, outside_groups: Vec::new(), at_references: Vec::new() };
    ast::visit(&parsed.ast, walk)
        .map_err(|(span, kind)| Fault::new(parsed.source, bytes(&span), kind))
}

struct Walk {
    flags: Flags,
    /// The flags to go back to at the end of each open group: in `((?i)a|b)c`, `c` has no `i`.
    outside_groups: Vec<Flags>,
    at_references: Vec<Flags>,
}

impl ast::Visitor for Walk {
    type Output = Vec<Flags>;
    type Err = (ast::Span, RegexFault);

    fn finish(self) -> Result<Vec<Flags>, Self::Err> {
        Ok(self.at_references)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Flags(set) => self.flags.apply(&set.flags),
            Ast::Group(group) => {
                self.outside_groups.push(self.flags);
                match group.flags() {
                    Some(written) => self.flags.apply(written),
                    // Only a reference captures.
                    None => self.at_references.push(self.flags),
                }
            }
            Ast::Repetition(repetition) if is_lazy(repetition, self.flags) => {
                let by_flag = self.flags.swap_greed;
                return Err((repetition.op.span, RegexFault::Lazy { by_flag }));
            }
            Ast::Assertion(assertion) => {
                let fault = match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => RegexFault::StartAnchor,
                    AssertionKind::EndLine | AssertionKind::EndText => RegexFault::EndAnchor,
                    _ => RegexFault::WordBoundary,
                };
                return Err((assertion.span, fault));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Group(_) = ast {
            self.flags = self.outside_groups.pop().expect("`visit_pre` has pushed them");
        }
        Ok(())
    }
}

/// The flag `U` swaps `a*` and `a*?`. It does nothing to `a{3}`, which has no choice to make.
fn is_lazy(repetition: &ast::Repetition, flags: Flags) -> bool {
    if !flags.swap_greed {
        return !repetition.greedy;
    }
    let has_fixed_count = match repetition.op.kind {
        RepetitionKind::Range(RepetitionRange::Exactly(_)) => true,
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => min == max,
        _ => false,
    };
    repetition.greedy && !has_fixed_count
}
