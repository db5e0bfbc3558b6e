//! What the table driver calls to reduce, and what recovery calls to drop a value.

use crate::context::{Context, number, numbered};
use crate::{recipes, value_stack};
use indexmap::IndexMap;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::grammar::{ProductionId, Symbol};
use rightmost_generator::tables::symbol_number;

/// `Grammar::reduce`, and the inherent methods that it calls.
///
/// Unoptimised code gives every temporary its own place in the frame, so one function for all the
/// reductions of a large grammar could overflow the native stack. Each has its own instead.
/// The recipes of a grammar that is not `sound` may have gaps, and are left out.
pub fn reduce(cx: &Context<'_>, sound: bool) -> (TokenStream, TokenStream) {
    let Context { arguments, error, method_generics, .. } = cx;
    let result = quote!(__rm::Result<(), (#error, __rm::Span)>);
    let groups = if sound { productions_alike(cx) } else { Vec::new() };
    let mut arms = TokenStream::new();
    let mut methods = TokenStream::new();
    for (index, group) in groups.iter().enumerate() {
        let name = numbered("reduce", index);
        let first = group[0];
        let pops = recipes::pops(cx, first, &[]);
        let on_failure = |span| quote!(return __rm::Err((__error, #span)));
        let (statements, value) = recipes::emit_recipe(cx, first, &on_failure);
        let rule = Symbol::Rule(cx.grammar.productions[first].rule);
        let push = value.map(|value| value_stack::push(cx, rule, &value));

        let spans = recipes::uses_spans(cx, first).then(|| quote!(__spans));
        let parameter = spans.as_ref().map(|spans| quote!(#spans: __rm::Spans<'_>));
        let may_fail = recipes::may_fail(cx, first);
        let output = may_fail.then(|| quote!(-> #result));
        let end = may_fail.then(|| quote!(__rm::Ok(())));
        let leave = may_fail.then(|| quote!(return));
        let numbers = group.iter().map(|&id| number(id));
        arms.extend(quote!(#(#numbers)|* => #leave self.#name(__values, #spans),));
        methods.extend(quote! {
            #[inline]
            fn #name #method_generics(&mut self, __values: &mut __Values #arguments, #parameter) #output {
                #pops #statements #push #end
            }
        });
    }
    let reduce = quote! {
        fn reduce(&mut self, __values: &mut __Values #arguments, __production: __rm::Production, __spans: __rm::Spans<'_>) -> #result {
            match __production.0 { #arms _ => {} }
            __rm::Ok(())
        }
    };
    (reduce, methods)
}

/// `Grammar::discard`.
pub fn discard(cx: &Context<'_>) -> TokenStream {
    let arguments = &cx.arguments;
    let tokens = cx.grammar.tokens.ids().map(Symbol::Token);
    let symbols = tokens.chain(cx.grammar.rules.ids().map(Symbol::Rule));
    let valued = symbols.filter(|&symbol| cx.values.of(symbol).is_some());
    let numbers = valued.map(|symbol| Literal::usize_unsuffixed(symbol_number(cx.grammar, symbol)));
    let numbers = Vec::from_iter(numbers);
    let arm = (!numbers.is_empty()).then(|| quote!(#(#numbers)|* => __values.0.discard(),));
    quote! {
        fn discard(&mut self, __values: &mut __Values #arguments, __symbol: __rm::Symbol) {
            match __symbol.0 { #arm _ => {} }
        }
    }
}

/// The productions that have work to do, in groups whose code is the same.
fn productions_alike(cx: &Context<'_>) -> Vec<Vec<ProductionId>> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for (id, production) in
        cx.grammar.productions.entries().filter(|(id, _)| !recipes::is_idle(cx, *id))
    {
        let uses_spans = recipes::uses_spans(cx, id);
        let symbols = production.symbols.iter().copied().chain([Symbol::Rule(production.rule)]);
        let shape =
            |symbol| (cx.values.of(symbol).map(|ty| &*ty.key), uses_spans && cx.is_solid(symbol));
        let code = (Vec::from_iter(symbols.map(shape)), &cx.values.recipes[id]);
        groups.entry(code).or_default().push(id);
    }
    groups.into_values().collect()
}
