//! Wraps each piece of the user's Rust in a method with known types.
//!
//! A closure infers its parameters only from an expected type, so it is passed to a helper that
//! gives it one. Any mistake in it is then rustc's own error, on the user's tokens.

use crate::context::{Context, numbered};
use crate::labels::{self, Declarations};
use crate::substitute::NamedType;
use crate::{editor, fallback};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rightmost_generator::grammar::values::{ActionId, Bindings, Shape, Variable, may_be_the_value};
use rightmost_generator::rust::{CodeForm, find_word, unknown_type};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Action, Code, Loc, TokenDeclId};
use std::collections::BTreeSet;

/// The most parameters for which the runtime's `Callable` checks a closure.
const MAX_CHECKED_PARAMETERS: usize = 8;

/// The method for an alternative's action.
pub fn action_name(action: ActionId) -> Ident {
    numbered("action", action.index())
}

/// The method for a token's action, `#[when]` or `#[scan]`.
pub fn token_method_name(purpose: &str, decl: TokenDeclId) -> Ident {
    numbered(purpose, decl.index())
}

/// The `self` for a method around `code`. Under a user's `macro_rules!`, `self` is hygienic, so
/// the method has to declare it with the very token that the code uses.
pub fn receiver(cx: &Context<'_>, code: Code) -> Ident {
    variable(cx, code, "self").unwrap_or_else(|| editor::implicit_variable(cx, "self", code))
}

/// The first `name` in `code` that is no part of a path such as `self::helper`.
pub fn variable(cx: &Context<'_>, code: Code, name: &str) -> Option<Ident> {
    find_variable(cx.source.code[code.id].tokens.clone(), name)
}

fn find_variable(tokens: TokenStream, name: &str) -> Option<Ident> {
    let tokens = Vec::from_iter(tokens);
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ':');
    let is_separator =
        |pair: Option<&[TokenTree]>| pair.is_some_and(|pair| pair.iter().all(is_colon));
    tokens.iter().enumerate().find_map(|(at, token)| match token {
        TokenTree::Group(group) => find_variable(group.stream(), name),
        TokenTree::Ident(word) if word == name => {
            let before = at.checked_sub(2).map(|start| &tokens[start..at]);
            let is_in_path = is_separator(before) || is_separator(tokens.get(at + 1..at + 3));
            (!is_in_path).then(|| word.clone())
        }
        _ => None,
    })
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
            first_word: action.output.as_ref().map(|ty| ty.first_word()),
            mutable: true,
        };
        methods.extend(match (action.written, &action.variables) {
            (Some(written), None) => emitter.method(signature, written, &action.bindings),
            (Some(written), Some(variables)) => {
                over_labels(cx, signature, written, variables, &action.bindings)
            }
            (None, _) => pass_through(cx, signature, action.loc),
        });
    }
    for (id, decl) in
        cx.definition.tokens.entries().filter(|(_, decl)| decl.outside_pattern.is_none())
    {
        let signature = |purpose, count, output, mutable| Signature {
            name: token_method_name(purpose, id),
            inputs: vec![quote!(&'src ::core::primitive::str); count],
            output,
            first_word: None,
            mutable,
        };
        let none = Bindings::default();
        let output = decl.ty.as_ref().map_or(quote!(()), |ty| cx.code(ty.code, &none));
        let mut own = signature("token", 1, output, true);
        if decl.span {
            own.inputs.insert(0, quote!(__rm::Span));
        }
        match (decl.action, &decl.ty) {
            (Some(action), _) => methods.extend(emitter.method(own, action, &none)),
            (None, Some(ty)) => methods.extend(pass_through(cx, own, ty.code.loc)),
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
            let Some(code) = code else { continue };
            let action = Action { code, fallible: false };
            methods.extend(emitter.method(signature, action, &none));
        }
    }
    methods.extend(fallback::emit(cx));
    let helpers = emitter.arities.iter().map(|&arity| helper(arity, Span::call_site()));
    let methods = cx.inherent_impl(methods);
    quote!(#methods #(#helpers)*)
}

struct Signature<'a> {
    name: Ident,
    inputs: Vec<TokenStream>,
    output: TokenStream,
    /// The first token of an alternative's type, if it has one.
    first_word: Option<&'a str>,
    mutable: bool,
}

struct Emitter<'a> {
    cx: &'a Context<'a>,
    /// The numbers of parameters for which a helper is needed.
    arities: BTreeSet<usize>,
}

impl Emitter<'_> {
    fn method(
        &mut self,
        signature: Signature<'_>,
        action: Action,
        bindings: &Bindings,
    ) -> TokenStream {
        let cx = self.cx;
        let Signature { name, inputs, output: ty, first_word, mutable } = signature;
        let span = cx.span(action.code.loc);
        let parameters = parameters(inputs.len(), span);
        let error = &cx.error;
        let output = if action.fallible { quote!(__rm::Result<#ty, #error>) } else { ty.clone() };
        let code = || expression(cx, action.code, bindings);
        // Where the code is unfinished, rustc blames the parenthesis after it.
        let last = cx.source.spans[action.code.loc].1;
        let call_helper = || {
            let helper = helper_name(inputs.len(), span);
            let code = code();
            let arguments = quote_spanned!(span.located_at(last)=> (#(#parameters,)* #code));
            quote_spanned!(span=> #helper::<#(#inputs,)* #output> #arguments)
        };
        let body = match cx.source.code[action.code.id].form {
            _ if inputs.is_empty() => value(cx, action, bindings, &output, first_word),
            CodeForm::Closure { parameters: Some(count), .. } if count != inputs.len() => {
                already_reported(code())
            }
            CodeForm::Closure { is_annotated: false, .. } => {
                self.arities.insert(inputs.len());
                call_helper()
            }
            CodeForm::Path => {
                let code = code();
                let call = quote_spanned!(last=> #code(#(#parameters),*));
                match action.fallible {
                    true => quote_spanned! {span=>
                        let __result: __rm::Result<#ty, _> = #call;
                        __result.map_err(__rm::Into::into)
                    },
                    false => call,
                }
            }
            // An error here would also point at the helper, so it gets one at its own place.
            _ => TokenStream::from_iter([helper(inputs.len(), span), call_helper()]),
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

/// The method for an action that is an expression over labels.
fn over_labels(
    cx: &Context<'_>,
    signature: Signature<'_>,
    action: Action,
    variables: &[Variable],
    bindings: &Bindings,
) -> TokenStream {
    let Signature { name, inputs, output, .. } = signature;
    let Context { error, method_generics, .. } = cx;
    let Declarations { parameters, statements } = labels::declare(cx, variables, action.code);
    let output = if action.fallible { quote!(__rm::Result<#output, #error>) } else { output };
    let this = receiver(cx, action.code);
    let lints = &cx.source.code[action.code.id].lints;
    let code = expression(cx, action.code, bindings);
    // Where the code is unfinished, rustc blames the brace after it.
    let last = Span::call_site().located_at(cx.source.spans[action.code.loc].1);
    let body = quote_spanned!(last=> { #statements #code });
    quote! {
        #[inline]
        #lints
        fn #name #method_generics(&mut #this, #(#parameters: #inputs),*) -> #output #body
    }
}

/// The expression for an action that takes no values and gives `output`. `first_word` is the first
/// token of the declared type, if there is one.
pub fn value(
    cx: &Context<'_>,
    action: Action,
    bindings: &Bindings,
    output: &TokenStream,
    first_word: Option<&str>,
) -> TokenStream {
    let code = expression(cx, action.code, bindings);
    let span = cx.span(action.code.loc);
    let is_closure = matches!(cx.source.code[action.code.id].form, CodeForm::Closure { .. });
    match action.code.parameters {
        None if !is_closure => code,
        None | Some(0) => {
            let helper = helper(0, span);
            let name = helper_name(0, span);
            let last = cx.source.spans[action.code.loc].1;
            let arguments = quote_spanned!(span.located_at(last)=> (#code));
            quote_spanned!(span=> { #helper #name::<#output> #arguments })
        }
        Some(_) if !may_be_the_value(action, first_word) => already_reported(code),
        // The closure is the value.
        Some(count) => {
            let is_pointer = matches!(first_word, Some("fn" | "for" | "unsafe"));
            if is_pointer || count > MAX_CHECKED_PARAMETERS {
                return code;
            }
            let inferred = vec![quote!(_); count];
            quote_spanned!(span=> {
                let __closure: <() as __rm::Callable<#output, fn(#(#inferred),*) -> _>>::Checked = #code;
                __closure
            })
        }
    }
}

/// Keeps a closure with the wrong number of parameters for an editor, and rustc silent about it.
fn already_reported(code: TokenStream) -> TokenStream {
    let unknown = unknown_type();
    quote!({ let __closure: #unknown = #code; __closure })
}

/// The user's code as one expression.
fn expression(cx: &Context<'_>, code: Code, bindings: &Bindings) -> TokenStream {
    let written = &cx.source.code[code.id];
    let span = cx.span(code.loc);
    let mut tokens = cx.code(code, bindings);
    if written.form == CodeForm::BlockFirst {
        tokens = quote_spanned!(span=> (#tokens));
    }
    let imports = written.constructors.iter().filter_map(|name| import(cx, name, bindings));
    let imports = TokenStream::from_iter(imports);
    if imports.is_empty() { tokens } else { quote_spanned!(span=> ({ #imports #tokens })) }
}

/// `use Meters as T;`, for an action that says `T(1)` where its parameter `T` is `Meters`.
///
/// The import hides a function or a constant `T` only if `Meters` is a tuple or unit struct, so
/// rustc settles which is meant.
fn import(cx: &Context<'_>, name: &str, bindings: &Bindings) -> Option<TokenStream> {
    let (_, bound) = bindings.iter().find(|(parameter, _)| parameter == name)?;
    let NamedType { first, path, .. } = NamedType::of(cx.ty(bound))?;
    let is_generic = cx.header.generics.iter().any(|generic| first == generic.name.to_string());
    let would_capture = bindings.iter().any(|(_, ty)| find_word(cx.ty(ty), name).is_some());
    if is_generic || would_capture || !matches!(*bound.shape, Shape::Written(..)) {
        return None;
    }
    let name = syn::parse_str::<Ident>(&format!("r#{name}")).ok()?;
    Some(quote!(#[allow(unused_imports)] use #path as #name;))
}

/// A method that returns its inputs, so that rustc checks that they fit at `loc`.
fn pass_through(cx: &Context<'_>, signature: Signature<'_>, loc: Loc) -> TokenStream {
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
