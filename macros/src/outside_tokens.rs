//! How the tokens of another lexer are told apart and get their values.

use crate::context::{Context, number, numbered};
use crate::tokens::Tokens;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use rightmost_generator::grammar::values::Bindings;
use rightmost_generator::rust::find_word;
use rightmost_generator::support::Id;

/// For a grammar with `type Token`. Each pattern is used once, by value, just as it is written.
pub fn from_outside(
    cx: &Context<'_>,
    token_type: &TokenStream,
    visibility: &TokenStream,
    direct_items: &TokenStream,
) -> Tokens {
    let Context { arguments, error, .. } = cx;
    let mut arms = Vec::new();
    let mut shifts = Vec::new();
    let mut carried = Vec::new();
    let lexeme = |payload| quote!(__Lexeme(#payload, __rm::PhantomData));
    let blank = lexeme(quote!(__Payload::__Blank));
    for (decl, token) in cx.definition.tokens.iter().zip(cx.built.lowered.token_of.iter()) {
        let Some(code) = decl.outside_pattern else { continue };
        let pattern = cx.code(code, &Bindings::default());
        let lints = &cx.source.code[code.id].lints;
        let Some(token) = *token else {
            arms.push(quote!(#lints #pattern => __rm::None,));
            continue;
        };
        let mut made = blank.clone();
        if let Some(ty) = &cx.values.of_token[token] {
            let field = cx.stack_of_type(ty);
            let variant = numbered("Value", token.index());
            let value = find_word(pattern.clone(), "value");
            // A value of the wrong type is then blamed on the pattern alone.
            let ty = cx.ty(ty);
            let lexeme = lexeme(quote!(__Payload::#variant(__value)));
            made = quote!({ let __value: #ty = #value; #lexeme });
            shifts.push(quote!(__Payload::#variant(__value) => __values.#field.push(__value),));
            carried.push((variant, ty));
        }
        let token = number(token);
        arms.push(quote!(#lints #pattern => __rm::Some((__rm::Token(#token), #made)),));
    }

    let grammar_items = quote! {
        type Lexeme = __Lexeme #arguments;

        #[inline]
        fn shift(&mut self, __values: &mut __Values #arguments, _: __rm::Token, __lexeme: __Lexeme #arguments) -> __rm::Result<(), #error> {
            match __lexeme.0 { #(#shifts)* __Payload::__Blank => {} }
            __rm::Ok(())
        }
    };
    let (lex_error, converted) = match &cx.source.lex_error_type {
        Some(ty) => {
            let span = ty.clone().into_iter().next().map(|first| first.span());
            let span =
                proc_macro2::Span::call_site().located_at(span.unwrap_or(cx.header.name.span()));
            (ty.clone(), quote_spanned!(span=> __rm::Some(__rm::Into::into(__error))))
        }
        None => (quote!(()), quote!(__rm::None)),
    };
    let invalid = Literal::usize_unsuffixed(cx.grammar.tokens.len());
    let token_grammar = cx.trait_impl(quote!(TokenGrammar), quote! {
        type Token = #token_type;
        type LexError = #lex_error;
        #direct_items

        #[inline]
        fn classify(&self, __token: #token_type) -> __rm::Option<(__rm::Token, __Lexeme #arguments)> {
            match __token {
                #(#arms)*
                _ => __rm::Some((__rm::Token(#invalid), #blank)),
            }
        }

        #[inline]
        fn blank(&self) -> __Lexeme #arguments { #blank }

        #[inline]
        fn lex_error(&self, __error: #lex_error) -> __rm::Option<#error> { #converted }
    });
    let (variants, types): (Vec<_>, Vec<_>) = carried.into_iter().unzip();
    let lexeme =
        cx.own_struct(quote!(#visibility struct __Lexeme), quote!(__Payload<#(#types),*>,));
    let items = quote! {
        enum __Payload<#(#variants),*> { __Blank, #(#variants(#variants)),* }
        #lexeme
        #token_grammar
    };
    Tokens { grammar_items, items }
}
