//! How the tokens of the built-in lexer get their values, and the user's other code in lexing.

use crate::actions::token_method_name;
use crate::context::{Context, number};
use crate::{recipes, value_stack};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::grammar::{Symbol, TokenId};
use rightmost_generator::syntax::TokenDeclId;

/// The code for one kind of token source.
pub struct Tokens {
    /// `Lexeme` and `shift`, for the implementation of `Grammar`.
    pub grammar_items: TokenStream,
    /// Items that stand on their own.
    pub items: TokenStream,
}

/// The expression that runs a token's action on `__lexeme` and perhaps `__span`, if it has one or a
/// value. If the action fails, the statement `failure` finds its error in `__error` and leaves.
pub fn token_value(cx: &Context<'_>, token: TokenId, failure: &TokenStream) -> Option<TokenStream> {
    let id = cx.grammar.tokens[token].decl?;
    let decl = &cx.definition.tokens[id];
    let call = call_action(cx, id);
    match decl.action {
        None if decl.ty.is_none() => None,
        Some(action) if action.fallible => Some(recipes::unwrapped(&call, failure)),
        _ => Some(call),
    }
}

fn call_action(cx: &Context<'_>, id: TokenDeclId) -> TokenStream {
    let name = token_method_name("token", id);
    let span = cx.definition.tokens[id].span.then(|| quote!(__span,));
    quote!(self.#name(#span __lexeme))
}

/// Whether any `skip` has an action.
pub fn acts_on_skips(cx: &Context<'_>) -> bool {
    cx.built.lexer.iter().any(|lexer| lexer.rules.iter().any(|rule| rule.has_skip_action))
}

/// For a grammar with its own lexer.
pub fn from_text(cx: &Context<'_>) -> Tokens {
    let Context { arguments, error, .. } = cx;
    let mut numbers = Vec::new();
    let mut shifts = Vec::new();
    for token in cx.grammar.tokens.ids() {
        if let Some(value) = token_value(cx, token, &quote!(return __rm::Err(__error))) {
            let push = value_stack::push(cx, Symbol::Token(token), &quote!(__value));
            numbers.push(number(token));
            shifts.push(quote!({ let __value = #value; #push }));
        }
    }
    let skips = acts_on_skips(cx).then(|| skip_actions(cx));
    let grammar_items = quote! {
        type Lexeme = &'src ::core::primitive::str;

        #skips

        #[inline(always)]
        fn ignores_lexeme(&self, __token: __rm::Token) -> ::core::primitive::bool {
            match __token.0 { #(#numbers => false,)* _ => true }
        }

        #[inline]
        fn shift(&mut self, __values: &mut __Values #arguments, __token: __rm::Token, __span: __rm::Span, __lexeme: &'src ::core::primitive::str) -> __rm::Result<(), #error> {
            match __token.0 { #(#numbers => #shifts)* _ => {} }
            __rm::Ok(())
        }
    };
    Tokens { grammar_items, items: hooks(cx) }
}

/// The items of `Grammar` that run the actions of skips.
fn skip_actions(cx: &Context<'_>) -> TokenStream {
    let mut arms = Vec::new();
    for (id, rule) in cx.built.lexer.iter().flat_map(|lexer| lexer.rules.entries()) {
        if let Some(decl) = rule.decl.filter(|_| rule.has_skip_action) {
            let id = number(id);
            let call = call_action(cx, decl);
            arms.push(quote!(#id => { let _ = #call; }));
        }
    }
    quote! {
        const ACTS_ON_SKIPS: ::core::primitive::bool = true;

        #[inline]
        fn skip(&mut self, __rule: __rm::LexRule, __span: __rm::Span, __lexeme: &'src ::core::primitive::str) {
            match __rule.0 { #(#arms)* _ => {} }
        }
    }
}

/// The implementation of `Hooks`, which calls the functions in `#[when]` and `#[scan]`.
fn hooks(cx: &Context<'_>) -> TokenStream {
    let mut whens = Vec::new();
    let mut scans = Vec::new();
    for (id, rule) in cx.built.lexer.iter().flat_map(|lexer| lexer.rules.entries()) {
        let Some(decl) = rule.decl else { continue };
        let id = number(id);
        let when = token_method_name("when", decl);
        let scan = token_method_name("scan", decl);
        whens.extend(rule.when.then(|| quote!(#id => self.#when(__text),)));
        scans.extend(rule.scan.then(|| quote!(#id => self.#scan(__text, __rest),)));
    }
    let text = quote!(&'src ::core::primitive::str);
    let when = (!whens.is_empty()).then(|| {
        quote! {
            #[inline]
            fn when(&self, __rule: __rm::LexRule, __text: #text) -> ::core::primitive::bool {
                match __rule.0 { #(#whens)* _ => true }
            }
        }
    });
    let scan = (!scans.is_empty()).then(|| quote! {
        #[inline(always)]
        fn scan(&self, __rule: __rm::LexRule, __text: #text, __rest: #text) -> __rm::Option<::core::primitive::usize> {
            match __rule.0 { #(#scans)* _ => __rm::None }
        }
    });
    cx.impl_of(quote!(Hooks<'src>), quote!(#when #scan))
}
