//! Checks a [`Definition`] and lowers it to plain BNF.
//!
//! Afterwards no shorthand, parameter or `#[inline]` rule remains. There are four steps:
//!
//! 1. `names`, `uses` and `levels` resolve names, literals and precedence.
//! 2. `recursion` finds the rules whose expansion would never end.
//! 3. `productions` expands all that the entry points lead to. `terms` and `instances` substitute
//!    the arguments and work out the types, `labels` picks the values that an expression
//!    takes, and `expand` turns shorthand into plain sequences. `marks` places the labels.
//! 4. `soundness` refuses rules that no parser could handle, and `unused` warns.
//!
//! Lowering always finishes. A part that is at fault is replaced by the token `error`, so that the
//! other mistakes are still found and the other actions still get their types.

mod arguments;
mod expand;
mod instances;
mod labels;
mod levels;
mod marks;
mod names;
mod productions;
mod recursion;
mod soundness;
mod supplied;
mod terms;
mod unused;
mod uses;

pub(crate) use unused::unused_precedence;

use crate::diagnostic::Diagnostic;
use crate::grammar::values::Values;
use crate::grammar::{Grammar, InlinedSequence, TokenId};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Definition, Dialect, TokenDeclId};
use std::collections::BTreeSet;

/// The result of lowering.
#[derive(Clone, Debug)]
pub struct Lowered {
    /// The rules and tokens.
    pub grammar: Grammar,
    /// Their values.
    pub values: Values,
    /// The token that each declaration makes; none for `skip` and for a duplicate.
    pub token_of: IdVec<TokenDeclId, Option<TokenId>>,
    /// What the inline rules stand for. It is kept only for typed views.
    pub inlined: Vec<InlinedSequence>,
    /// Whether the grammar is what the author meant, so that an automaton is worth building.
    pub sound: bool,
}

/// Lowers `definition`, adding to `diagnostics` whatever is wrong with its names and rules.
pub fn lower(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    let mut found = Vec::new();
    let scope = names::Scope::new(definition, &mut found);
    let mut excluded = recursion::endless_rules(definition, &scope, &mut found);
    soundness::exclude_empty_rules(definition, &mut excluded, &mut found);
    let mut expansion = productions::expand(definition, &scope, &excluded, &mut found);
    if definition.dialect == Dialect::Yacc
        && !found.iter().any(Diagnostic::is_error)
        && let Some(unproductive) = soundness::droppable(&expansion.grammar, &mut found)
    {
        excluded = BitSet::of(definition.rules.len(), unproductive);
        expansion = productions::expand(definition, &scope, &excluded, &mut found);
    }
    soundness::check(&expansion, &mut found);
    supplied::resolve(&scope, &mut expansion.grammar, &mut found);
    arguments::check_tokens(definition, &mut found);

    let sound = !definition.damaged && !found.iter().any(Diagnostic::is_error);
    if sound {
        unused::unused_declarations(definition, &scope, &mut found);
    }
    // One error for each place: a mistake in `list<item>` is found again for every argument.
    let mut places = BTreeSet::new();
    diagnostics
        .extend(found.into_iter().filter(|next| !next.is_error() || places.insert(next.loc)));
    expansion.grammar.keep_unreachable_states = definition.options.keep_unreachable_states;
    Lowered {
        grammar: expansion.grammar,
        values: expansion.values,
        token_of: scope.token_of,
        inlined: expansion.inlined,
        sound,
    }
}
