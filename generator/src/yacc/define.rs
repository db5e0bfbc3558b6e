//! `%define`. Only the variables under `lr.` concern the automaton, and the others are passed over.

use super::scan::LexemeKind;
use super::{Read, Reader};
use crate::diagnostic::{YaccExpected, YaccKind, nearest};
use crate::syntax::{Algorithm, Loc};

/// A variable of Bison's that concerns the automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variable {
    Type,
    KeepUnreachableState,
    /// It changes how soon Bison's parser sees an error, and neither states nor conflicts.
    DefaultReduction,
}

impl Variable {
    const ALL: [Self; 3] = [Self::Type, Self::KeepUnreachableState, Self::DefaultReduction];

    /// Its name, and then the older spellings that Bison still takes.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Type => &["lr.type"],
            Self::KeepUnreachableState => &[
                "lr.keep-unreachable-state",
                "lr.keep-unreachable-states",
                "lr.keep_unreachable_states",
            ],
            Self::DefaultReduction => &["lr.default-reduction", "lr.default-reductions"],
        }
    }

    fn values(self) -> &'static [&'static str] {
        match self {
            Self::Type => &["lalr", "ielr", "canonical-lr"],
            Self::KeepUnreachableState => &["true", "false"],
            Self::DefaultReduction => &["most", "consistent", "accepting"],
        }
    }
}

impl Reader<'_> {
    /// Reads what follows `%define`.
    pub(super) fn define(&mut self) -> Read {
        let name = self.spelling().trim_matches('"');
        if self.at_end_of_arguments() {
            self.expected(YaccExpected::Variable)?;
        } else if name.starts_with("lr.") {
            let loc = self.here();
            self.advance();
            match Variable::ALL.into_iter().find(|known| known.names().contains(&name)) {
                Some(variable) => self.value(variable, loc)?,
                None => {
                    let nearest = nearest(name, Variable::ALL.map(|known| known.names()[0]));
                    self.report(loc, YaccKind::UnknownVariable { name: name.into(), nearest })?;
                }
            }
        }
        self.skip_arguments();
        Ok(())
    }

    /// Reads the value of `variable`: a word, which may be in quotes or braces.
    fn value(&mut self, variable: Variable, loc: Loc) -> Read {
        let written = match self.kind() {
            _ if self.at_end_of_arguments() => "",
            LexemeKind::Code => self.spelling().trim_matches(['{', '}']).trim(),
            _ => self.spelling().trim_matches('"').trim(),
        };
        let value = match (variable, written) {
            (Variable::KeepUnreachableState, "") => "true",
            (Variable::Type, "canonical_lr") => "canonical-lr",
            _ => written,
        };
        let Some(&value) = variable.values().iter().find(|&&known| known == value) else {
            return self.expected(YaccExpected::Value(variable.values()));
        };
        let (first_value, first) = *self.defined.entry(variable).or_insert((value, loc));
        if first_value != value {
            return self.report(loc, YaccKind::Redefined { name: variable.names()[0], first });
        }
        let options = &mut self.definition.options;
        match variable {
            Variable::Type => {
                self.source.names_algorithm = true;
                options.algorithm = match value {
                    "lalr" => Algorithm::Lalr,
                    "ielr" => Algorithm::Lr1,
                    _ => Algorithm::Canonical,
                };
            }
            Variable::KeepUnreachableState => options.keep_unreachable_states = value == "true",
            Variable::DefaultReduction => {}
        }
        Ok(())
    }
}
