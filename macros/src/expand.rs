//! Runs the generator and puts the emitted code together.
//!
//! After an error, the struct, its methods and the actions are still emitted. Callers then get no
//! further errors, and an editor can complete inside a half-typed action.

use crate::context::Context;
use crate::entry_points::{entry_methods, widest_visibility};
use crate::{
    actions, diagnostics, direct, drivers, editor, outside_tokens, reductions, tokens, value_stack,
    views,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::support::sort_by_key;
use rightmost_generator::tables::{Packed, PackedTables};
use rightmost_generator::{explain, rust, tree};

/// Expands a grammar. Only tests give `direct_states`, which overrides the choice of a driver.
pub fn expand(input: TokenStream, direct_states: Option<usize>) -> TokenStream {
    let (definition, source, mut found) = rust::read(input.clone());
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
    found.extend(drivers::warning(&definition, &source, &built));
    let views = tree::views(&definition, &built.lowered, &mut found);
    let packed = match found.iter().any(Diagnostic::is_error) {
        true => None,
        false => built
            .pack(&definition)
            .and_then(|packed| packed.map_err(|error| found.push(error)).ok()),
    };
    sort_by_key(&mut found, |diagnostic| {
        let start = source.spans[diagnostic.loc].0.unwrap();
        (start.line(), start.column())
    });

    let messages = diagnostics::emit(&found, &source);
    let cx = &Context::new(&definition, &source, header, &built);
    let driver = match (&packed, direct_states) {
        (None, _) => drivers::tables(cx),
        (Some(_), None) => drivers::emit(cx, &input),
        (Some(_), Some(states)) => direct::emit(cx, states, usize::MAX),
    };
    let mut parser = parser(cx, packed, &driver);
    if header.is_deprecated {
        // The messages stay outside, because a warning is the use of a deprecated item.
        parser = quote!(#[allow(deprecated)] const _: () = { #parser };);
    }
    let views = views.map(|views| views::emit(cx, &views));
    let item = &header.item;
    let attributes = &header.shared_attributes;
    quote! {
        #item
        #views
        #attributes
        // These judge signatures, which the user has not written.
        #[allow(clippy::too_many_arguments, clippy::result_large_err, clippy::boxed_local)]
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

/// The direct driver for a grammar that [`expand`] has found no error in. See [`drivers`].
pub fn expand_direct_driver(input: TokenStream) -> TokenStream {
    let (definition, source, _) = rust::read(input);
    let Some(header) = &source.header else { return TokenStream::new() };
    let built = rightmost_generator::build(&definition);
    drivers::for_optimised_build(&Context::new(&definition, &source, header, &built))
}

/// Without tables, there has been an error, and the parser only has to type-check.
fn parser(cx: &Context<'_>, packed: Option<PackedTables>, driver: &TokenStream) -> TokenStream {
    let Context { runtime, error, .. } = cx;
    let (reduce, reduce_methods) = reductions::reduce(cx, packed.is_some());
    let discard = reductions::discard(cx);
    let values_items = value_stack::grammar_items(cx);
    let visibility = widest_visibility(cx);
    let tokens::Tokens { grammar_items, items } = match &cx.source.token_type {
        Some(token_type) => outside_tokens::from_outside(cx, token_type, &visibility),
        None => tokens::from_text(cx),
    };
    // A debug build makes do with the runtime's checker, and is the sooner done.
    let only_optimised = cx.source.driver.is_none().then(|| quote!(#[cfg(not(debug_assertions))]));
    let grammar = cx.trait_impl(
        quote!(Grammar),
        quote! {
            type Error = #error;

            #[inline(always)]
            fn tables(&self) -> &'static __rm::Tables { &__TABLES }

            #[inline]
            fn recovery_tables(&self) -> &'static __rm::RecoveryTables { &__RECOVERY_TABLES }

            #only_optimised
            #[inline]
            fn checker(&self) -> __rm::Checker {
                #[inline(never)]
                fn __in_doubt(__stack: &mut __rm::Stack, __token: __rm::Token) -> __rm::Token {
                    __stack.check_in_doubt(&__TABLES, &__RECOVERY_TABLES, __token)
                }
                |__stack, __token| __stack.check(&__RECOVERY_TABLES, __token, __in_doubt)
            }

            #values_items
            #grammar_items
            #reduce
            #discard
        },
    );
    let packed = packed.unwrap_or_default();
    let tables = tables(&packed);
    let tree_tables = (!cx.definition.outside_tokens).then(|| tree_tables(cx, &packed.tree));
    let values = value_stack::emit(cx, &visibility);
    let methods = cx.inherent_impl(entry_methods(cx));
    let actions = actions::emit(cx);
    let reduce_methods = cx.inherent_impl(reduce_methods);
    let names_for_editor = editor::emit(cx);
    quote! {
        use #runtime::__private as __rm;

        #names_for_editor
        #tables
        #tree_tables
        #values
        #methods
        #actions
        #reduce_methods
        #grammar
        #items
        #driver
    }
}

fn tables(PackedTables { parse, recovery, has_forks, .. }: &PackedTables) -> TokenStream {
    let forks = has_forks.then(|| quote!(.with_forks(__rm::probe_fork)));
    let [bytes, recovery_bytes] =
        [parse, recovery].map(|packed| Literal::byte_string(&packed.bytes));
    let [text, recovery_text] = [&parse.text, &recovery.text];
    quote! {
        static __TABLES: __rm::Tables = __rm::Tables::new(#bytes, #text) #forks;
        static __RECOVERY_TABLES: __rm::RecoveryTables = __rm::RecoveryTables::new(&__TABLES, #recovery_bytes, #recovery_text);
    }
}

fn tree_tables(cx: &Context<'_>, Packed { bytes, text }: &Packed) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    let method = quote! {
        #[inline]
        fn tree_tables(&self) -> &'static __rm::TreeTables {
            static __TREE_TABLES: __rm::TreeTables = __rm::TreeTables::new(#bytes, #text);
            &__TREE_TABLES
        }
    };
    cx.impl_of(quote!(TreeGrammar), method)
}

#[cfg(test)]
mod tests;
