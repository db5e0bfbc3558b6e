//! Runs the generator and puts the emitted code together.
//!
//! After an error, the struct, its methods and the actions are still emitted. Callers then get no
//! further errors, and an editor can complete inside a half-typed action.

use crate::context::Context;
use crate::entry_points::{entry_methods, widest_visibility};
use crate::{actions, diagnostics, direct, outside_tokens, reductions, tokens};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::tables::Packed;
use rightmost_generator::{explain, rust};

pub fn expand(input: TokenStream) -> TokenStream {
    let (definition, source, mut found) = rust::read(input);
    let Some(header) = &source.header else {
        let messages = diagnostics::emit(&found, &source);
        return quote!(const _: () = { #messages };);
    };
    if let Some(condition) = &source.conditions.undecided {
        return ask_rustc(condition, &source);
    }
    let built = rightmost_generator::build(&definition);
    found.extend(built.diagnostics.iter().cloned());
    found.extend(explain::errors(&definition, &built));
    let packed = match found.iter().any(Diagnostic::is_error) {
        true => None,
        false => built
            .pack(&definition)
            .and_then(|packed| packed.map_err(|error| found.push(error)).ok()),
    };
    found.sort_by_key(|diagnostic| {
        let start = source.spans[diagnostic.loc].0.unwrap();
        (start.line(), start.column())
    });

    let messages = diagnostics::emit(&found, &source);
    let mut parser = parser(&Context::new(&definition, &source, header, &built), packed);
    if header.is_deprecated {
        // The messages stay outside, because a warning is the use of a deprecated item.
        parser = quote!(#[allow(deprecated)] const _: () = { #parser };);
    }
    let item = &header.item;
    let attributes = &header.shared_attributes;
    quote! {
        #item
        #attributes
        // These judge signatures, which the user has not written.
        #[allow(clippy::too_many_arguments, clippy::result_large_err)]
        #[allow(clippy::unnecessary_wraps, clippy::unnecessary_box_returns)]
        const _: () = {
            #messages
            #parser
        };
    }
}

/// Two calls of the macro, one for each answer to a `cfg` condition. See [`rust::Conditions`].
fn ask_rustc(condition: &TokenStream, source: &rust::RustSource) -> TokenStream {
    let rust::Conditions { answers, input, .. } = &source.conditions;
    let runtime = source.crate_path.clone().unwrap_or_else(|| quote!(::rightmost));
    quote! {
        #[cfg(#condition)]
        #runtime::grammar!(@cfg(#(#answers)* true) { #input });
        #[cfg(not(#condition))]
        #runtime::grammar!(@cfg(#(#answers)* false) { #input });
    }
}

/// Without tables, there has been an error, and the parser only has to type-check.
fn parser(cx: &Context<'_>, packed: Option<(Packed, Packed)>) -> TokenStream {
    let Context { runtime, arguments, error, .. } = cx;
    let (reduce, reduce_methods) = reductions::emit(cx, packed.is_some());
    let direct = if packed.is_some() { direct::emit(cx) } else { direct::Direct::default() };
    let visibility = widest_visibility(cx);
    let tokens = match &cx.source.token_type {
        Some(token_type) => {
            outside_tokens::from_outside(cx, token_type, &visibility, &direct.trait_items)
        }
        None => tokens::from_text(cx, &direct.trait_items),
    };
    let (tables, details) = packed.unwrap_or_default();
    let [tables, details] = [tables, details].map(|Packed { bytes, text }| {
        let bytes = Literal::byte_string(&bytes);
        quote!(#bytes, #text)
    });

    let types = cx.stacks.values().map(|ty| cx.ty(ty));
    let empty = cx.stacks.values().map(|_| quote!(__rm::Vec::new()));
    let spans = cx.uses_spans();
    let token_items = tokens.grammar_items;
    let items = [tokens.items, direct.items];
    let grammar = cx.trait_impl(
        quote!(Grammar),
        quote! {
            type Error = #error;
            const SPANS: ::core::primitive::bool = #spans;

            #[inline(always)]
            fn tables(&self) -> &'static __rm::Tables { &__TABLES }

            #[inline]
            fn details(&self) -> &'static __rm::Details { &__DETAILS }

            #[inline]
            fn values(&self) -> __Values #arguments { __Values(#(#empty,)* __rm::PhantomData) }

            #token_items
            #reduce
        },
    );
    let methods = cx.inherent_impl(entry_methods(cx));
    let actions = actions::emit(cx);
    let reduce_methods = cx.inherent_impl(reduce_methods);
    let values = cx.own_struct(quote!(#visibility struct __Values), quote!(#(__rm::Vec<#types>,)*));
    quote! {
        use #runtime::__private as __rm;

        static __TABLES: __rm::Tables = __rm::Tables::new(#tables);
        static __DETAILS: __rm::Details = __rm::Details::new(#details);

        #values

        #methods
        #actions
        #reduce_methods
        #grammar
        #(#items)*
    }
}
