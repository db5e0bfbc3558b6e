//! The methods that start a parse.

use crate::context::{Context, number};
use crate::value_stack;
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::grammar::{Entry, Symbol};
use rightmost_generator::rust::Method;
use std::collections::BTreeSet;

/// The method of each `pub rule`.
pub fn entry_methods(cx: &Context<'_>) -> TokenStream {
    let mut names = BTreeSet::new();
    let methods = cx.grammar.entries.iter().filter_map(|entry| {
        let method = cx.source.methods[entry.decl].as_ref()?;
        // A second rule of the same name has its error already.
        names.insert(method.name.to_string()).then(|| entry_method(cx, entry, method))
    });
    methods.collect()
}

fn entry_method(cx: &Context<'_>, entry: &Entry, method: &Method) -> TokenStream {
    let Context { runtime, arguments, method_generics, .. } = cx;
    let Method { attributes, visibility, name, .. } = method;
    let ty = cx.values.of_rule[entry.rule].as_ref();
    let finish = match value_stack::pop(cx, Symbol::Rule(entry.rule)) {
        Some(pop) => quote!(|__values| #pop),
        None => quote!(|_| ()),
    };
    let ty = cx.ty_or_unit(ty);
    let number = number(entry.production);
    let default_doc = (!method.has_docs).then(|| {
        let doc = format!("A parser for the rule `{name}`.");
        quote!(#[doc = #doc])
    });
    let inline = (!method.has_inline).then(|| quote!(#[inline]));
    quote! {
        #default_doc
        #attributes
        #inline
        #visibility fn #name #method_generics(&mut self) -> #runtime::Parser<'_, 'src, Self, __Values #arguments, #ty> {
            __rm::parser(self, #number, #finish)
        }
    }
}

/// The visibility of the macro's own structs, which appear in the methods' signatures.
///
/// They must be as visible as the most visible method. They hold the user's value types, so any
/// more would expose a type that the user has kept private.
pub fn widest_visibility(cx: &Context<'_>) -> TokenStream {
    let all = Vec::from_iter(cx.source.methods.iter().flatten().map(|method| &method.visibility));
    match all.first() {
        Some(&first) if all.iter().all(|other| other.to_string() == first.to_string()) => {
            first.clone()
        }
        _ if all.iter().any(|visibility| visibility.to_string() == "pub") => quote!(pub),
        _ => quote!(pub(crate)),
    }
}
