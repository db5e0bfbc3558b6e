//! How the tokens of another lexer are told apart and get their values.
//!
//! `classify` runs when a token is read, and gives its number and a *payload*, which waits until
//! the token is shifted. For `token NUM: u32 = Tok::Num(value);`, the payload is the value.
//!
//! An action needs `&mut self`, and must not run for a token that is refused or deleted. So the
//! payload of a token with an action is the whole token, which is matched again when it is shifted.

use crate::actions::{self, token_method_name};
use crate::context::{Context, number, numbered};
use crate::tokens::{Tokens, token_value};
use crate::value_stack;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use rightmost_generator::grammar::values::Bindings;
use rightmost_generator::grammar::{Symbol, TokenId};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Action, Code, TokenDecl, TokenDeclId};

/// For a grammar with `type Token`.
pub fn from_outside(
    cx: &Context<'_>,
    token_type: &TokenStream,
    visibility: &TokenStream,
) -> Tokens {
    let Context { arguments, error, .. } = cx;
    let token_type = &cx.with_host(token_type);
    let mut variants = Vec::new();
    let mut payload_types = Vec::new();
    let mut shifts = Vec::new();
    let mut action_methods = TokenStream::new();
    for (id, decl) in cx.definition.tokens.entries() {
        let Some(token) = cx.built.lowered.token_of[id] else { continue };
        let variant = payload_variant(token);
        let value = match (decl.action, &cx.values.of_token[token]) {
            (Some(action), _) => {
                action_methods.extend(action_method(cx, id, action, token_type));
                payload_types.push(token_type.clone());
                token_value(cx, token, &quote!(return __rm::Err(__error)))
            }
            (None, Some(ty)) => {
                payload_types.push(cx.ty(ty));
                Some(quote!(__lexeme))
            }
            (None, None) => continue,
        };
        let push = value_stack::push(cx, Symbol::Token(token), &quote!(__value));
        shifts.push(quote!(__Payload::#variant(__lexeme) => { let __value = #value; #push }));
        variants.push(variant);
    }

    let grammar_items = quote! {
        type Lexeme = __Lexeme #arguments;

        #[inline]
        fn shift(&mut self, __values: &mut __Values #arguments, _: __rm::Token, _: __rm::Span, __lexeme: __Lexeme #arguments) -> __rm::Result<(), #error> {
            match __lexeme.0 { #(#shifts)* __Payload::__Blank => {} }
            __rm::Ok(())
        }
    };
    let classify = classify(cx, token_type);
    let lex_error = lex_error(cx);
    let blank = lexeme(quote!(__Payload::__Blank));
    let token_grammar = cx.trait_impl(
        quote!(Classify),
        quote! {
            type Token = #token_type;
            #lex_error
            #classify

            #[inline]
            fn blank(&self) -> __Lexeme #arguments { #blank }
        },
    );
    let lexeme =
        cx.own_struct(quote!(#visibility struct __Lexeme), quote!(__Payload<#(#payload_types),*>,));
    let action_methods = (!action_methods.is_empty()).then(|| cx.inherent_impl(action_methods));
    let items = quote! {
        enum __Payload<#(#variants),*> { __Blank, #(#variants(#variants)),* }
        #lexeme
        #action_methods
        #token_grammar
    };
    Tokens { grammar_items, items }
}

/// For the direct driver: statements that take the payload of `token` from `__input`, and bind its
/// value to `__shifted`. If its action fails, `failure` finds its error in `__error` and leaves.
pub fn shift_payload(cx: &Context<'_>, token: TokenId, failure: &TokenStream) -> TokenStream {
    let variant = payload_variant(token);
    let take = |name: TokenStream| {
        let payload = quote!(__rm::Input::lexeme(__input, __stack.latest()).0);
        quote!(let __Payload::#variant(#name) = #payload else { __rm::out_of_step() };)
    };
    if cx.grammar.tokens[token].decl.is_none_or(|decl| cx.definition.tokens[decl].action.is_none())
    {
        return take(quote!(__shifted));
    }
    let take = take(quote!(__lexeme));
    let value = token_value(cx, token, failure);
    quote!(#take let __shifted = #value;)
}

fn payload_variant(token: TokenId) -> Ident {
    numbered("Value", token.index())
}

fn lexeme(payload: TokenStream) -> TokenStream {
    quote!(__Lexeme(#payload, __rm::PhantomData))
}

/// One `match` on the token by value, with the patterns in the author's order.
fn classify(cx: &Context<'_>, token_type: &TokenStream) -> TokenStream {
    let arguments = &cx.arguments;
    let tokens = &cx.definition.tokens;
    let arms = tokens.entries().filter_map(|(id, decl)| Some(arm(cx, id, decl.outside_pattern?)));
    let invalid = Literal::usize_unsuffixed(cx.grammar.tokens.len());
    let blank = lexeme(quote!(__Payload::__Blank));
    let mut body = quote! {
        match __token { #(#arms)* _ => __rm::Some((__rm::Token(#invalid), #blank)) }
    };
    let kept_whole = tokens.ids().filter(|&id| tokens[id].action.is_some());
    let kept_whole = Vec::from_iter(kept_whole.filter_map(|id| cx.built.lowered.token_of[id]));
    if !kept_whole.is_empty() {
        let numbers = Vec::from_iter(kept_whole.iter().map(|&token| number(token)));
        let variants = kept_whole.iter().map(|&token| payload_variant(token));
        let lexeme = lexeme(quote!(__payload));
        body = quote! {
            #[allow(clippy::diverging_sub_expression)]
            let __number = '__whole: { return #body; };
            let __payload = match __number {
                #(#numbers => __Payload::#variants(__token),)*
                _ => __rm::out_of_step(),
            };
            __rm::Some((__rm::Token(__number), #lexeme))
        };
    }
    let this = tokens.iter().find_map(|decl| actions::variable(cx, decl.guard?, "self"));
    let this = this.unwrap_or_else(|| Ident::new("self", Span::call_site()));
    quote! {
        #[inline]
        fn classify(&#this, mut __token: #token_type) -> __rm::Option<(__rm::Token, __Lexeme #arguments)> {
            #body
        }
    }
}

fn arm(cx: &Context<'_>, id: TokenDeclId, pattern_code: Code) -> TokenStream {
    let decl = &cx.definition.tokens[id];
    let pattern = cx.code(pattern_code, &Bindings::default());
    let lints = &cx.source.code[pattern_code.id].lints;
    let guard = decl.guard.map(|guard| cx.code(guard, &Bindings::default()));
    let head = match &guard {
        Some(guard) => quote!(#lints #pattern if #guard),
        None => quote!(#lints #pattern),
    };
    let Some(token) = cx.built.lowered.token_of[id] else { return quote!(#head => __rm::None,) };
    let number = number(token);
    if decl.action.is_some() {
        // Rust moves into a pattern's bindings only once its guard has passed. Leaving from inside
        // the guard keeps the token whole.
        let guard = conjunct(cx, decl).map(|guard| quote!(#guard &&));
        return quote! {
            #lints
            #[allow(unused_variables, unused_mut)]
            #pattern if #guard { if true { break '__whole #number; } false } => __rm::out_of_step(),
        };
    }
    let made = match &cx.values.of_token[token] {
        None => lexeme(quote!(__Payload::__Blank)),
        Some(ty) => {
            let mut pieces = [decl.outside_pattern, decl.guard].into_iter().flatten();
            let value = pieces.find_map(|code| actions::variable(cx, code, "value"));
            let value = value.unwrap_or_else(|| Ident::new("value", cx.span(pattern_code.loc)));
            let variant = payload_variant(token);
            let lexeme = lexeme(quote!(__Payload::#variant(__value)));
            // With the type stated, a value of another type is blamed on the pattern alone.
            let ty = cx.ty(ty);
            quote!({ let __value: #ty = #value; #lexeme })
        }
    };
    quote!(#head => __rm::Some((__rm::Token(#number), #made)),)
}

/// The token's guard, in a form that `&&` can follow. A `let` takes no parentheses.
fn conjunct(cx: &Context<'_>, decl: &TokenDecl) -> Option<TokenStream> {
    let code = decl.guard?;
    let guard = cx.code(code, &Bindings::default());
    Some(if cx.source.code[code.id].has_let() { guard } else { quote!((#guard)) })
}

/// The method that matches a whole token again, and runs its action.
fn action_method(
    cx: &Context<'_>,
    id: TokenDeclId,
    action: Action,
    token_type: &TokenStream,
) -> TokenStream {
    let Context { method_generics, error, .. } = cx;
    let decl = &cx.definition.tokens[id];
    let none = Bindings::default();
    let pattern = decl.outside_pattern.map(|pattern| cx.code(pattern, &none));
    let ty = decl.ty.as_ref().map_or(quote!(()), |ty| cx.code(ty.code, &none));
    let first_word = decl.ty.as_ref().and_then(|ty| ty.words.first());
    let output = if action.fallible { quote!(__rm::Result<#ty, #error>) } else { ty };
    let value = actions::value(cx, action, &none, &output, first_word.map(String::as_str));
    let body = match decl.guard {
        // The guard decides which side of `A(x, _) | A(_, x)` binds `x`, so it is tried again. If
        // it has come to fail because `self` has changed, the pattern alone decides.
        Some(guard) if !cx.source.code[guard.id].has_let() => {
            let guard = conjunct(cx, decl);
            quote! {
                let mut __is_retry = false;
                loop {
                    match __token {
                        #pattern if __is_retry || #guard => return #value,
                        _ if __is_retry => __rm::out_of_step(),
                        _ => __is_retry = true,
                    }
                }
            }
        }
        _ => {
            let guard = conjunct(cx, decl).unwrap_or_else(|| quote!(true));
            quote!(match __token { #pattern if #guard => #value, _ => __rm::guard_has_changed() })
        }
    };
    let this = decl.guard.and_then(|guard| actions::variable(cx, guard, "self"));
    let this = this.unwrap_or_else(|| actions::receiver(cx, action.code));
    let name = token_method_name("token", id);
    let lints = &cx.source.code[action.code.id].lints;
    quote! {
        #[inline]
        #lints
        fn #name #method_generics(&mut #this, mut __token: #token_type) -> #output { #body }
    }
}

/// `type LexError`, and its conversion into the grammar's error.
fn lex_error(cx: &Context<'_>) -> TokenStream {
    let error = &cx.error;
    let ty = cx.source.lex_error_type.as_ref().map(|ty| cx.with_host(ty));
    let converted = match ty.clone().and_then(|ty| ty.into_iter().next()) {
        Some(first) => {
            let span = Span::call_site().located_at(first.span());
            quote_spanned!(span=> __rm::Some(__rm::Into::into(__error)))
        }
        None => quote!(__rm::None),
    };
    let ty = ty.unwrap_or_else(|| quote!(()));
    quote! {
        type LexError = #ty;

        #[inline]
        fn lex_error(&self, __error: #ty) -> __rm::Option<#error> { #converted }
    }
}
