//! Resolves the tokens that `layout` and `#[implied]` name.

use super::names::Scope;
use crate::diagnostic::{Diagnostic, SuppliedKind};
use crate::grammar::{Grammar, Implication, Layout, TokenId};
use crate::syntax::{LayoutRole, Mention, Supply, Trigger};

/// Gives `grammar` its layout and its implications.
pub(super) fn resolve(scope: &Scope<'_>, grammar: &mut Grammar, errors: &mut Vec<Diagnostic>) {
    let definition = scope.definition;
    for (decl, token) in definition.tokens.iter().zip(scope.token_of.iter()) {
        let (Some(Supply::Implied(triggers)), &Some(token)) = (&decl.supply, token) else {
            continue;
        };
        for trigger in triggers {
            let before = match trigger {
                Trigger::LineBreak => None,
                Trigger::End => Some(TokenId::END),
                Trigger::Token(name) => match listed(scope, name, "#[implied]", errors) {
                    None => continue,
                    found => found,
                },
            };
            grammar.implications.push(Implication { token, before });
        }
    }

    let Some(written) = &definition.layout else { return };
    let token_for = |role| {
        definition
            .tokens
            .entries()
            .find(|(_, decl)| decl.is_for(role))
            .and_then(|it| scope.token_of[it.0])
    };
    let [Some(newline), indent, dedent] = LayoutRole::ALL.map(token_for) else { return };
    let mut layout =
        Layout { newline, blocks: indent.zip(dedent), openers: Vec::new(), closers: Vec::new() };
    for (opener, closer) in &written.brackets {
        for (name, opens) in [(opener, true), (closer, false)] {
            let Some(token) = listed(scope, name, "brackets", errors) else { continue };
            let (own, others) = match opens {
                true => (&mut layout.openers, &layout.closers),
                false => (&mut layout.closers, &layout.openers),
            };
            if others.contains(&token) || scope.tokens[token].is_supplied {
                let kind = SuppliedKind::NoBracket { token: name.to_string() };
                errors.push(Diagnostic::new(name.name.loc, kind));
            }
            own.push(token);
        }
    }
    grammar.layout = Some(layout);
}

/// The token that `name` means in a `list`, if the input can hold it.
fn listed(
    scope: &Scope<'_>,
    name: &Mention,
    list: &'static str,
    errors: &mut Vec<Diagnostic>,
) -> Option<TokenId> {
    let definition = scope.definition;
    let is_implied = |token: TokenId| {
        let decl = scope.tokens[token].decl.map(|decl| &definition.tokens[decl]);
        decl.is_some_and(|decl| matches!(decl.supply, Some(Supply::Implied(_))))
    };
    let token = scope.token(name).filter(|&token| token != TokenId::ERROR && !is_implied(token));
    // The name may be declared in a part of the grammar that could not be read.
    if token.is_none() && !definition.damaged {
        let nearest = scope.nearest_token(name).filter(|nearest| *nearest != name.to_string());
        let kind = SuppliedKind::UnknownToken { name: name.to_string(), list, nearest };
        errors.push(Diagnostic::new(name.name.loc, kind));
    }
    token
}
