//! What the table driver calls to reduce, and to drop a value during recovery.

use crate::context::{Context, number, numbered};
use crate::recipes;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::grammar::values::Instruction;
use rightmost_generator::grammar::{ProductionId, Symbol};
use rightmost_generator::tables::symbol_number;
use std::collections::{BTreeMap, HashMap};

/// The trait's methods, and the inherent ones that they call.
///
/// Unoptimised code gives every temporary its own place in the frame, so one function for all the
/// reductions of a large grammar could overflow the native stack. Each has its own instead.
/// The recipes of a grammar that is not `sound` may have gaps, and are left out.
pub fn emit(cx: &Context<'_>, sound: bool) -> (TokenStream, TokenStream) {
    let Context { arguments, error, method_generics, .. } = cx;
    let mut groups = Vec::<Vec<ProductionId>>::new();
    let mut known = HashMap::new();
    for (id, production) in
        cx.grammar.productions.entries().filter(|(id, _)| sound && !is_idle(cx, *id))
    {
        let symbols = production.symbols.iter().copied().chain([Symbol::Rule(production.rule)]);
        let types = Vec::from_iter(symbols.map(|symbol| cx.values.of(symbol).map(|ty| &*ty.key)));
        let group = *known.entry((types, &cx.values.recipes[id])).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(id);
    }

    let result = quote!(__rm::Result<(), (#error, __rm::Span)>);
    let mut arms = TokenStream::new();
    let mut methods = TokenStream::new();
    for (index, group) in groups.iter().enumerate() {
        let name = numbered("reduce", index);
        let production = &cx.grammar.productions[group[0]];
        let pops = recipes::pops(cx, group[0], &[]);
        let (statements, value) = recipes::cook(cx, group[0], &TokenStream::new());
        let stack = cx.stack(Symbol::Rule(production.rule));
        let push = value.map(|value| quote!(#stack.push(#value);));
        let numbers = group.iter().map(|&id| number(id));
        let (spans, parameter) = match cx.recipe_uses_spans(group[0]) {
            true => (quote!(__spans), quote!(__spans: __rm::Spans<'_>)),
            false => Default::default(),
        };
        let (output, end, call) = match cx.recipe_may_fail(group[0]) {
            true => (
                quote!(-> #result),
                quote!(__rm::Ok(())),
                quote!(return self.#name(__values, #spans)),
            ),
            false => (quote!(), quote!(), quote!(self.#name(__values, #spans))),
        };
        arms.extend(quote!(#(#numbers)|* => #call,));
        methods.extend(quote! {
            #[inline]
            fn #name #method_generics(&mut self, __values: &mut __Values #arguments, #parameter) #output {
                #pops #statements #push #end
            }
        });
    }

    let mut by_stack = BTreeMap::<_, Vec<_>>::new();
    let tokens = cx.grammar.tokens.ids().map(Symbol::Token);
    for symbol in tokens.chain(cx.grammar.rules.ids().map(Symbol::Rule)) {
        if let Some(ty) = cx.values.of(symbol) {
            by_stack.entry(&*ty.key).or_default().push(symbol);
        }
    }
    let discards = by_stack.values().map(|symbols| {
        let numbers = symbols
            .iter()
            .map(|&symbol| Literal::usize_unsuffixed(symbol_number(cx.grammar, symbol)));
        let stack = cx.stack(symbols[0]);
        quote!(#(#numbers)|* => { #stack.pop(); })
    });
    let items = quote! {
        #[inline]
        fn reduce(&mut self, __values: &mut __Values #arguments, __production: __rm::Production, __spans: __rm::Spans<'_>) -> #result {
            match __production.0 { #arms _ => {} }
            __rm::Ok(())
        }

        #[inline]
        fn discard(&mut self, __values: &mut __Values #arguments, __symbol: __rm::Symbol) {
            match __symbol.0 { #(#discards)* _ => {} }
        }
    };
    (items, methods)
}

/// Whether a reduction leaves the value stacks as they are: it has no values, or one that passes
/// through to the same stack.
pub fn is_idle(cx: &Context<'_>, id: ProductionId) -> bool {
    let production = &cx.grammar.productions[id];
    let key = |symbol| cx.values.of(symbol).map(|ty| &*ty.key);
    let inputs = Vec::from_iter(production.symbols.iter().filter_map(|&symbol| key(symbol)));
    let moves_only = cx.values.recipes[id]
        .iter()
        .all(|instruction| matches!(instruction, Instruction::Take(_) | Instruction::Drop(0)));
    cx.grammar.accepts(id) || moves_only && inputs == key(Symbol::Rule(production.rule)).as_slice()
}
