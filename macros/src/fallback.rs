//! Fallback methods, for the entry points and actions whose types a mistake has hidden.
//!
//! With them, a call of such an entry point gives no second error, and an editor still finds the
//! tokens of an action whose alternative is half-typed.

use crate::actions::receiver;
use crate::context::{Context, numbered};
use crate::{editor, labels};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::rust::{Method, unknown_type};
use rightmost_generator::support::{Id, ordered};
use rightmost_generator::syntax::ActionInput;
use std::collections::BTreeSet;

/// Nothing, unless the grammar has an error.
pub fn emit(cx: &Context<'_>) -> TokenStream {
    TokenStream::from_iter(entry_points(cx).chain(actions(cx)))
}

fn entry_points(cx: &Context<'_>) -> impl Iterator<Item = TokenStream> {
    let methods = &cx.source.methods;
    let typed = cx.grammar.entries.iter().filter_map(|entry| methods[entry.decl].as_ref());
    let mut taken: BTreeSet<_> = ordered(typed.map(|method| method.name.to_string()));
    let all = methods.iter().flatten().chain(&cx.source.lost_methods);
    all.filter(move |method| taken.insert(method.name.to_string())).map(|method| {
        let Method { attributes, visibility, name, .. } = method;
        let unknown = unknown_type();
        quote!(#attributes #visibility fn #name(&mut self) -> #unknown { loop {} })
    })
}

fn actions(cx: &Context<'_>) -> impl Iterator<Item = TokenStream> {
    let typed = cx.values.actions.iter().filter_map(|action| Some(action.written?.code.id));
    let typed: BTreeSet<_> = ordered(typed);
    // The actions of a rule with parameters may name types that only its arguments give.
    let plain = cx.definition.rules.iter().filter(|rule| rule.parameters.is_empty());
    plain.flat_map(|rule| &rule.alternatives).filter_map(move |alternative| {
        let action = alternative.action.filter(|action| !typed.contains(&action.code.id))?;
        let mut variables = Vec::new();
        if alternative.input == ActionInput::Labels {
            variables = labels::span_variables(cx, action.code);
            variables.extend(alternative.labels().map(|it| labels::variable_of(cx, &it.name)));
        }
        let variables = variables.iter().map(|variable| editor::mutable(cx, variable));
        let name = numbered("untyped", action.code.id.index());
        let this = receiver(cx, action.code);
        let code = &cx.source.code[action.code.id].tokens;
        let generics = &cx.method_generics;
        let unknown = unknown_type();
        Some(quote! {
            #[allow(unused)]
            fn #name #generics(&mut #this) -> #unknown {
                #(let #variables: #unknown = __rm::out_of_step();)*
                #code
            }
        })
    })
}
