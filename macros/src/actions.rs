//! Wraps each piece of the user's Rust in a method with known types.
//!
//! A closure infers its parameters only from an expected type, so it is passed to a helper that
//! gives it one. Any mistake in it is then rustc's own error, on the user's tokens.

use crate::context::{Context, numbered};
use crate::stand_ins;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rightmost_generator::grammar::values::{ActionId, Bindings};
use rightmost_generator::rust::find_word;
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Action, Code, Loc, TokenDeclId};
use std::collections::BTreeSet;

/// The method for an alternative's action.
pub fn action_name(action: ActionId) -> Ident {
    numbered("action", action.index())
}

/// The method for a token's action, `#[when]` or `#[scan]`.
pub fn token_method_name(purpose: &str, decl: TokenDeclId) -> Ident {
    numbered(purpose, decl.index())
}

/// The `self` for a method around `code`. Under a user's `macro_rules!`, only one with the same
/// hygiene as theirs is the same variable.
pub fn receiver(cx: &Context<'_>, code: Code) -> Ident {
    let written = find_word(cx.source.code[code.id].tokens.clone(), "self");
    written.unwrap_or_else(|| Ident::new("self", cx.source.spans[code.loc].0))
}

/// All the methods, and the helpers that they call.
pub fn emit(cx: &Context<'_>) -> TokenStream {
    let mut emitter = Emitter { cx, arities: BTreeSet::new() };
    let mut methods = TokenStream::new();
    for (id, action) in cx.values.actions.entries() {
        let inputs = Vec::from_iter(action.inputs.iter().map(|ty| cx.ty(ty)));
        let signature = Signature {
            name: action_name(id),
            inputs,
            output: cx.ty_or_unit(action.output.as_ref()),
            mutable: true,
        };
        methods.extend(match action.written {
            Some(written) => emitter.method(signature, written, &action.bindings),
            None => pass_through(cx, signature, action.loc),
        });
    }
    for (id, decl) in
        cx.definition.tokens.entries().filter(|(_, decl)| decl.outside_pattern.is_none())
    {
        let signature = |purpose, count, output, mutable| Signature {
            name: token_method_name(purpose, id),
            inputs: vec![quote!(&'src ::core::primitive::str); count],
            output,
            mutable,
        };
        let none = Bindings::default();
        let output = decl.ty.as_ref().map_or(quote!(()), |ty| cx.code(ty.code, &none));
        match (decl.action, &decl.ty) {
            (Some(action), _) => {
                methods.extend(emitter.method(signature("token", 1, output, true), action, &none))
            }
            (None, Some(ty)) => {
                methods.extend(pass_through(cx, signature("token", 1, output, true), ty.code.loc))
            }
            (None, None) => {}
        }
        let hooks = [
            (decl.when, signature("when", 1, quote!(::core::primitive::bool), false)),
            (
                decl.scan,
                signature("scan", 2, quote!(__rm::Option<::core::primitive::usize>), false),
            ),
        ];
        for (code, signature) in hooks {
            methods.extend(
                code.map(|code| emitter.method(signature, Action { code, fallible: false }, &none)),
            );
        }
    }
    methods.extend(stand_ins::emit(cx));
    let helpers = emitter.arities.iter().map(|&arity| helper(arity, Span::call_site()));
    let methods = cx.inherent_impl(methods);
    quote!(#methods #(#helpers)*)
}

struct Signature {
    name: Ident,
    inputs: Vec<TokenStream>,
    output: TokenStream,
    mutable: bool,
}

struct Emitter<'a> {
    cx: &'a Context<'a>,
    /// The numbers of parameters for which a helper is needed.
    arities: BTreeSet<usize>,
}

enum Style {
    /// It is `annotated` if a parameter may have a type.
    Closure {
        annotated: bool,
    },
    Path,
    Expression,
}

impl Emitter<'_> {
    fn method(&mut self, signature: Signature, action: Action, bindings: &Bindings) -> TokenStream {
        let cx = self.cx;
        let Signature { name, inputs, output: value, mutable } = signature;
        let code = cx.code(action.code, bindings);
        let span = cx.span(action.code.loc);
        let parameters = parameters(inputs.len(), span);
        let error = &cx.error;
        let output =
            if action.fallible { quote!(__rm::Result<#value, #error>) } else { value.clone() };
        let helper_name = helper_name(inputs.len(), span);
        // Where the code is unfinished, rustc blames the parenthesis after it.
        let last = cx.source.spans[action.code.loc].1;
        let arguments = quote_spanned!(span.located_at(last)=> (#(#parameters,)* #code));
        let call = quote_spanned!(span=> #helper_name::<#(#inputs,)* #output> #arguments);
        let body = match style(code.clone()) {
            Style::Path | Style::Expression if inputs.is_empty() => code,
            Style::Closure { annotated: false } => {
                self.arities.insert(inputs.len());
                call
            }
            // An error here would also point at the helper, so it gets one at its own place.
            Style::Closure { annotated: true } | Style::Expression => {
                let helper = helper(inputs.len(), span);
                quote!(#helper #call)
            }
            Style::Path => {
                let call = quote_spanned!(last=> #code(#(#parameters),*));
                match action.fallible {
                    true => quote_spanned! {span=>
                        let __result: __rm::Result<#value, _> = #call;
                        __result.map_err(__rm::Into::into)
                    },
                    false => call,
                }
            }
        };
        let this = receiver(cx, action.code);
        let lints = &cx.source.code[action.code.id].lints;
        let generics = &cx.method_generics;
        let receiver = if mutable { quote!(&mut #this) } else { quote!(&#this) };
        quote! {
            #[inline]
            #lints
            fn #name #generics(#receiver, #(#parameters: #inputs),*) -> #output { #body }
        }
    }
}

/// A method that returns its inputs, so that rustc checks that they fit at `loc`.
fn pass_through(cx: &Context<'_>, signature: Signature, loc: Loc) -> TokenStream {
    let Signature { name, inputs, output, .. } = signature;
    let generics = &cx.method_generics;
    let parameters = parameters(inputs.len(), cx.span(loc));
    let body = match &parameters[..] {
        [only] => quote!(#only),
        _ => quote_spanned!(cx.span(loc)=> (#(#parameters,)*)),
    };
    quote! {
        #[inline]
        fn #name #generics(&mut self, #(#parameters: #inputs),*) -> #output { #body }
    }
}

fn parameters(count: usize, span: Span) -> Vec<Ident> {
    (0..count).map(|index| Ident::new(&format!("__{index}"), span)).collect()
}

fn helper_name(arity: usize, span: Span) -> Ident {
    Ident::new(&format!("__call{arity}"), span)
}

fn helper(arity: usize, span: Span) -> TokenStream {
    let name = helper_name(arity, span);
    let values = parameters(arity, span);
    let types = Vec::from_iter((0..arity).map(|index| Ident::new(&format!("__T{index}"), span)));
    quote_spanned! {span=>
        #[inline(always)]
        fn #name<#(#types,)* __R>(#(#values: #types,)* __action: impl __rm::FnOnce(#(#types),*) -> __R) -> __R {
            __action(#(#values),*)
        }
    }
}

fn style(code: TokenStream) -> Style {
    let tokens = Vec::from_iter(code);
    let is =
        |token: &TokenTree, c| matches!(token, TokenTree::Punct(punct) if punct.as_char() == c);
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            return style(group.stream());
        }
        [TokenTree::Ident(word), rest @ ..] if word == "move" => {
            return style(rest.iter().cloned().collect());
        }
        [bar, rest @ ..] if is(bar, '|') => {
            let mut parameters = rest.iter().take_while(|token| !is(token, '|'));
            return Style::Closure { annotated: parameters.any(|token| is(token, ':')) };
        }
        _ => {}
    }
    let mut depth = 0;
    let is_path = tokens.iter().all(|token| match token {
        TokenTree::Punct(punct) if punct.as_char() == '<' || punct.as_char() == '>' => {
            depth += if punct.as_char() == '<' { 1 } else { -1 };
            depth >= 0
        }
        TokenTree::Punct(punct) => depth > 0 || punct.as_char() == ':',
        TokenTree::Ident(word) => depth > 0 || word != "true" && word != "false",
        TokenTree::Group(group) => depth > 0 || group.delimiter() == Delimiter::None,
        TokenTree::Literal(_) => depth > 0,
    });
    if is_path && depth == 0 && !tokens.last().is_some_and(|last| is(last, ':')) {
        Style::Path
    } else {
        Style::Expression
    }
}
