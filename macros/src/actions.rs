//! Wraps each piece of the user's Rust in a method with known types.
//!
//! A closure infers its parameters only from an expected type, so it is passed to a helper that
//! gives it one. Any mistake in it is then rustc's own error, on the user's tokens.

use crate::context::{Context, numbered};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rightmost_generator::grammar::values::{ActionId, Bindings};
use rightmost_generator::rust::find_word;
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Action, Loc, TokenDeclId};
use std::collections::BTreeSet;

/// The method for an alternative's action.
pub fn action_name(action: ActionId) -> Ident {
    numbered("action", action.index())
}

/// The method for a token's action, `#[when]` or `#[scan]`.
pub fn token_method_name(purpose: &str, decl: TokenDeclId) -> Ident {
    numbered(purpose, decl.index())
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
    let helpers = emitter.arities.iter().map(|&arity| helper(arity));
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
    Closure,
    Path,
    Expression,
}

impl Emitter<'_> {
    fn method(&mut self, signature: Signature, action: Action, bindings: &Bindings) -> TokenStream {
        let (cx, Signature { name, inputs, mut output, mutable }) = (self.cx, signature);
        let (code, span) = (cx.code(action.code, bindings), cx.span(action.code.loc));
        let parameters = parameters(inputs.len(), span);
        if action.fallible {
            let error = &cx.error;
            output = quote!(__rm::Result<#output, #error>);
        }
        let mut call = |output: TokenStream| {
            self.arities.insert(inputs.len());
            let helper = Ident::new(&numbered("call", inputs.len()).to_string(), span);
            quote_spanned!(span=> #helper::<#(#inputs,)* #output>(#(#parameters,)* #code))
        };
        let convert = quote_spanned!(span=> .map_err(__rm::Into::into));
        let body = match style(code.clone()) {
            Style::Closure => call(output.clone()),
            _ if inputs.is_empty() => code.clone(),
            Style::Path if action.fallible => {
                quote_spanned!(span=> #code(#(#parameters),*) #convert)
            }
            Style::Path => quote_spanned!(span=> #code(#(#parameters),*)),
            Style::Expression => call(output.clone()),
        };
        // Under a user's `macro_rules!`, only a `self` with the same hygiene is the same variable.
        let this = Ident::new(
            "self",
            find_word(code, "self").map_or(cx.source.spans[action.code.loc].0, |this| this.span()),
        );
        let (lints, generics) = (&cx.source.code[action.code.id].lints, &cx.method_generics);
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
    let (Signature { name, inputs, output, .. }, generics) = (signature, &cx.method_generics);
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

fn helper(arity: usize) -> TokenStream {
    let (name, values) = (numbered("call", arity), parameters(arity, Span::call_site()));
    let types = Vec::from_iter((0..arity).map(|index| numbered("T", index)));
    quote! {
        #[inline(always)]
        fn #name<#(#types,)* __R>(#(#values: #types,)* __action: impl __rm::FnOnce(#(#types),*) -> __R) -> __R {
            __action(#(#values),*)
        }
    }
}

fn style(code: TokenStream) -> Style {
    let tokens = Vec::from_iter(code);
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            return style(group.stream());
        }
        [TokenTree::Punct(bar), ..] if bar.as_char() == '|' => return Style::Closure,
        [TokenTree::Ident(word), ..] if word == "move" => return Style::Closure,
        _ => {}
    }
    let mut depth = 0;
    let is_path = tokens.iter().all(|token| match token {
        TokenTree::Punct(punct) if punct.as_char() == '<' || punct.as_char() == '>' => {
            depth += if punct.as_char() == '<' { 1 } else { -1 };
            depth >= 0
        }
        TokenTree::Punct(punct) => depth > 0 || punct.as_char() == ':',
        TokenTree::Ident(_) => true,
        TokenTree::Group(group) => depth > 0 || group.delimiter() == Delimiter::None,
        TokenTree::Literal(_) => depth > 0,
    });
    if is_path && depth == 0 { Style::Path } else { Style::Expression }
}
