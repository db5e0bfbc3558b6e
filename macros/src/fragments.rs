//! Keeps the fragments of a user's `macro_rules!` whole.
//!
//! With `1 + 1` for `$e`, `x * $e` arrives with an invisible group around the sum. But rustc
//! ignores such groups in what a procedural macro returns, and would read `x * 1 + 1`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// Puts parentheses around each fragment that an operator beside it could tear apart.
pub fn parenthesize(code: TokenStream) -> TokenStream {
    // Rebuilding a group would lose the separate spans of its brackets.
    if !has_fragment(code.clone()) {
        return code;
    }
    let tokens = Vec::from_iter(code);
    let kept = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) if has_fragment(token.clone().into()) => {
            let torn = group.delimiter() == Delimiter::None
                && could_tear(&tokens[..at], &Vec::from_iter(group.stream()), &tokens[at + 1..]);
            // Our own span keeps `unused_parens` quiet.
            let (delimiter, span) = match torn {
                true => (Delimiter::Parenthesis, Span::call_site().located_at(group.span())),
                false => (group.delimiter(), group.span()),
            };
            let mut group = Group::new(delimiter, parenthesize(group.stream()));
            group.set_span(span);
            group.into()
        }
        _ => token.clone(),
    });
    kept.collect()
}

fn has_fragment(code: TokenStream) -> bool {
    code.into_iter().any(|token| {
        matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None || has_fragment(group.stream()))
    })
}

/// A fragment does not say what kind it is. Types and patterns take parentheses as expressions do,
/// so it is enough to pass over the kinds that take none.
fn could_tear(before: &[TokenTree], inside: &[TokenTree], after: &[TokenTree]) -> bool {
    const OPERATORS: &str = "+-*/%^&|<>!";
    const STATEMENTS: &str = "pub let fn const static type use impl struct enum trait mod";
    let method = is_punct(after.first(), ".") && !is_punct(after.get(1), ".");
    match inside {
        // It may be the end of a range pattern.
        [TokenTree::Punct(_), TokenTree::Literal(_)] if is_punct(inside.first(), "-") => {
            return method;
        }
        [first, ..] if is_punct(Some(first), "'#") || is_word(Some(first), STATEMENTS) => {
            return false;
        }
        _ => {}
    }
    let operator_before = is_punct(before.last(), OPERATORS) || is_punct(before.last(), "=");
    let operator_after = is_punct(after.first(), OPERATORS)
        || is_punct(after.first(), ".?=")
        || is_word(after.first(), "as")
        || matches!(after.first(), Some(TokenTree::Group(group))
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket));
    (operator_before || operator_after) && has_operator(inside)
}

/// Whether it is more than a path, a call or a literal. Generic arguments belong to a path.
fn has_operator(tokens: &[TokenTree]) -> bool {
    let mut angles = 0;
    for (at, token) in tokens.iter().enumerate() {
        let token = Some(token);
        let next = tokens.get(at + 1);
        if is_punct(token, "<") {
            angles += 1;
        } else if angles > 0 && is_punct(token, ">") && !is_punct(tokens.get(at - 1), "-") {
            angles -= 1;
            // Only a comparison, as in `a < b && c > d`, goes on in another way.
            if angles == 0 && next.is_some() && !is_punct(next, ":") {
                return true;
            }
        } else if angles == 0
            && (matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() != ':')
                || is_word(token, "as if match return break"))
        {
            return true;
        }
    }
    angles > 0
}

fn is_punct(token: Option<&TokenTree>, any_of: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if any_of.contains(punct.as_char()))
}

fn is_word(token: Option<&TokenTree>, any_of: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if any_of.split(' ').any(|word| ident == word))
}
