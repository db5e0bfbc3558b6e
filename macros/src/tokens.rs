//! How tokens get their values, and what the runtime asks about them.

use crate::actions::token_method_name;
use crate::context::{Context, number};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::grammar::{Symbol, TokenId};

/// The code for one kind of token source.
pub struct Tokens {
    /// `Lexeme` and `shift`, for the implementation of `Grammar`.
    pub grammar_items: TokenStream,
    /// Items that stand on their own.
    pub items: TokenStream,
}

/// The expression that runs a token's action on `__lexeme`, if it has one or a value.
/// It returns `failure`, in which `__error` is bound, if the action fails.
pub fn token_value(cx: &Context<'_>, token: TokenId, failure: &TokenStream) -> Option<TokenStream> {
    let id = cx.grammar.tokens[token].decl?;
    let decl = &cx.definition.tokens[id];
    let name = token_method_name("token", id);
    match decl.action {
        None if decl.ty.is_none() => None,
        Some(action) if action.fallible => Some(quote!(match self.#name(__lexeme) {
            __rm::Ok(__value) => __value,
            __rm::Err(__error) => return __rm::Err(#failure),
        })),
        _ => Some(quote!(self.#name(__lexeme))),
    }
}

/// For a grammar with its own lexer. `direct_items` are added to its `TextGrammar`.
pub fn from_text(cx: &Context<'_>, direct_items: &TokenStream) -> Tokens {
    let Context { arguments, error, .. } = cx;
    let shifts = cx.grammar.tokens.ids().filter_map(|token| {
        let value = token_value(cx, token, &quote!(__error))?;
        let number = number(token);
        Some(match cx.stack(Symbol::Token(token)) {
            Some(stack) => quote!(#number => #stack.push(#value),),
            None => quote!(#number => #value,),
        })
    });
    let text = quote!(&'src ::core::primitive::str);
    let grammar_items = quote! {
        type Lexeme = #text;

        #[inline]
        fn shift(&mut self, __values: &mut __Values #arguments, __token: __rm::Token, __lexeme: #text) -> __rm::Result<(), #error> {
            match __token.0 { #(#shifts)* _ => {} }
            __rm::Ok(())
        }
    };

    let mut whens = Vec::new();
    let mut scans = Vec::new();
    let mut items = direct_items.clone();
    for (id, rule) in cx.built.lexer.iter().flat_map(|lexer| lexer.rules.entries()) {
        let (Some(decl), id) = (rule.decl, number(id)) else { continue };
        let when = token_method_name("when", decl);
        let scan = token_method_name("scan", decl);
        whens.extend(rule.when.then(|| quote!(#id => self.#when(__text),)));
        scans.extend(rule.scan.then(|| quote!(#id => self.#scan(__text, __rest),)));
    }
    items.extend((!whens.is_empty()).then(|| {
        quote! {
            #[inline]
            fn when(&self, __rule: __rm::LexRule, __text: #text) -> ::core::primitive::bool {
                match __rule.0 { #(#whens)* _ => true }
            }
        }
    }));
    items.extend((!scans.is_empty()).then(|| quote! {
        #[inline(always)]
        fn scan(&self, __rule: __rm::LexRule, __text: #text, __rest: #text) -> __rm::Option<::core::primitive::usize> {
            match __rule.0 { #(#scans)* _ => __rm::None }
        }
    }));
    if cx.definition.tokens.iter().any(|decl| decl.contextual) {
        items.extend(quote!(
            const CONTEXTUAL: ::core::primitive::bool = true;
        ));
    }
    Tokens { grammar_items, items: cx.trait_impl(quote!(TextGrammar), items) }
}
