//! Hands a stretch of tokens to syn.
//!
//! syn sees only an *outline*, in which every expression is `0`: `[u8; if WIDE { 8 } else { 4 }]`
//! becomes `[u8; 0]`. Without its feature `full`, syn would refuse most expressions, and another
//! crate in the user's build may turn that feature on. The reader takes facts from syn's tree, and
//! always emits the author's own tokens.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

/// How deep syn may recurse. Unoptimised, it needs tens of kilobytes of stack for each level.
const MAX_DEPTH: usize = 32;

/// Parses a `T` at the start of `tokens`, and says how many of them it takes.
///
/// None if syn refuses them or they nest too deep. They may still be Rust, for rustc to judge.
pub(super) fn parse_start<T: Parse>(tokens: &[TokenTree]) -> Option<(T, usize)> {
    let start = |input: ParseStream<'_>| {
        let parsed = input.parse()?;
        let left_over = input.parse::<TokenStream>()?.into_iter().count();
        Ok((parsed, tokens.len().saturating_sub(left_over)))
    };
    start.parse2(outline(tokens.iter().cloned(), 0)?).ok()
}

/// Parses all of `tokens` as a `T`.
pub(super) fn parse_all<T: Parse>(tokens: &[TokenTree]) -> Option<T> {
    syn::parse2(outline(tokens.iter().cloned(), 0)?).ok()
}

/// `depth` is a bound on syn's recursion: it counts the groups around a token, and each token
/// before it that can open a type inside a type, as in `A<B>`, `&B`, `*const B` and `fn() -> B`.
fn outline(tokens: impl IntoIterator<Item = TokenTree>, mut depth: usize) -> Option<TokenStream> {
    let zero = || TokenTree::from(Literal::usize_unsuffixed(0));
    let mut kept = Vec::new();
    for token in tokens {
        if depth > MAX_DEPTH {
            return None;
        }
        match &token {
            TokenTree::Punct(punct) if punct.as_char() == ';' => {
                kept.extend([token, zero()]);
                break;
            }
            TokenTree::Punct(punct) => {
                depth += usize::from(matches!(punct.as_char(), '<' | '&' | '*' | '-'));
                kept.push(token);
            }
            TokenTree::Group(group) => {
                let is_opaque = group.delimiter() == Delimiter::Brace
                    || matches!(kept.last(), Some(TokenTree::Punct(p)) if p.as_char() == '!');
                let inside =
                    if is_opaque { zero().into() } else { outline(group.stream(), depth + 1)? };
                kept.push(Group::new(group.delimiter(), inside).into());
            }
            _ => kept.push(token),
        }
    }
    Some(kept.into_iter().collect())
}
