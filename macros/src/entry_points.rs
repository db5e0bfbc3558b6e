//! The methods that start a parse.

use crate::context::{Context, number};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::rust;

/// The method of each `pub rule`.
pub fn entry_methods(cx: &Context<'_>) -> TokenStream {
    let Context { runtime, arguments, method_generics, .. } = cx;
    let declared =
        cx.source.methods.entries().filter_map(|(decl, method)| Some((decl, method.as_ref()?)));
    let mut names = Vec::new();
    let methods = declared.filter_map(|(decl, rust::Method { attributes, visibility, name })| {
        // A duplicate has its error already.
        let entry = cx.grammar.entries.iter().find(|entry| entry.decl == decl && !names.contains(&name))?;
        names.push(name);
        let ty = cx.values.of_rule[entry.rule].as_ref();
        let finish = match ty.map(|ty| cx.stack_of_type(ty)) {
            Some(field) => quote!(|__values| __rm::pop(&mut __values.#field)),
            None => quote!(|_| ()),
        };
        let ty = cx.ty_or_unit(ty);
        let number = number(entry.production);
        let default_doc = cx.definition.rules[decl].docs.is_empty().then(|| {
            let doc = format!("A parser for the rule `{name}`.");
            quote!(#[doc = #doc])
        });
        Some(quote! {
            #default_doc
            #attributes
            #[inline]
            #visibility fn #name #method_generics(&mut self) -> #runtime::Parser<'_, 'src, Self, __Values #arguments, #ty> {
                __rm::parser(self, #number, #finish)
            }
        })
    });
    methods.collect()
}

/// The types in the methods' signatures must be as visible as the methods, and the grammar's own
/// types as visible as those, so they are no more visible than they must be.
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
