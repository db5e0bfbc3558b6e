//! Substitutes types for the placeholders that the reader has left in the user's Rust.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rightmost_generator::syntax::placeholder_name;

/// `tokens` with `meaning(name)` for the placeholder of each `name`.
pub fn substitute(tokens: &TokenStream, meaning: &dyn Fn(&str) -> TokenStream) -> TokenStream {
    substitute_level(tokens.clone(), meaning).unwrap_or_else(|| tokens.clone())
}

/// None if there is no placeholder. Such a group must stay untouched, so that rustc keeps the
/// `macro_rules!` fragments in it whole.
fn substitute_level(
    tokens: TokenStream,
    meaning: &dyn Fn(&str) -> TokenStream,
) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let replacements = Vec::from_iter(tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let inside = substitute_level(group.stream(), meaning)?;
            let mut rebuilt = Group::new(group.delimiter(), inside);
            rebuilt.set_span(group.span());
            Some(rebuilt.into_token_stream())
        }
        TokenTree::Ident(word) => {
            let ty = meaning(placeholder_name(&word.to_string())?);
            Some(fit(ty, &tokens[at + 1..]))
        }
        _ => None,
    }));
    replacements.iter().any(Option::is_some).then(|| {
        let pairs = replacements.into_iter().zip(tokens);
        pairs.map(|(replacement, token)| replacement.unwrap_or_else(|| token.into())).collect()
    })
}

/// `ty` in the form that it needs before the tokens `after`.
fn fit(ty: TokenStream, after: &[TokenTree]) -> TokenStream {
    let [TokenTree::Punct(first), TokenTree::Punct(second), rest @ ..] = after else { return ty };
    if first.as_char() != ':' || second.as_char() != ':' {
        return ty;
    }
    // A pattern or a struct literal cannot start with `<Option<u8>>::Some`.
    let is_variant = matches!(rest, [TokenTree::Ident(name), TokenTree::Group(_), ..]
        if name.to_string().starts_with(char::is_uppercase));
    match NamedType::of(ty.clone()).filter(|_| is_variant) {
        Some(NamedType { path, arguments, .. }) if arguments.is_empty() => path,
        Some(NamedType { path, arguments, .. }) => quote!(#path::#arguments),
        None => quote!(<#ty>),
    }
}

/// A type such as `ast::Node<'src>`.
pub struct NamedType {
    /// `ast`
    pub first: Ident,
    /// `ast::Node`
    pub path: TokenStream,
    /// `<'src>`, or nothing.
    arguments: TokenStream,
}

impl NamedType {
    /// None for a type of any other form.
    pub fn of(ty: TokenStream) -> Option<Self> {
        let tokens = Vec::from_iter(ty);
        if let [TokenTree::Group(fragment)] = &tokens[..]
            && fragment.delimiter() == Delimiter::None
        {
            return Self::of(fragment.stream());
        }
        let is = |token: &TokenTree, c| matches!(token, TokenTree::Punct(p) if p.as_char() == c);
        let length = tokens.iter().position(|token| is(token, '<')).unwrap_or(tokens.len());
        let (path, arguments) = tokens.split_at(length);
        let path = match path {
            [path @ .., first, second] if is(first, ':') && is(second, ':') => path,
            _ => path,
        };
        let path = TokenStream::from_iter(path.iter().cloned());
        let parsed = syn::parse::Parser::parse2(syn::Path::parse_mod_style, path.clone()).ok()?;
        let first = parsed.segments.first()?.ident.clone();
        let is_whole = arguments.last().is_none_or(|last| is(last, '>'));
        is_whole.then(|| Self { first, path, arguments: arguments.iter().cloned().collect() })
    }
}
