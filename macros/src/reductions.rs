//! The methods that run the actions of a reduction, and what recovery calls to drop a value.
//!
//! Each reduction has a method of its own. Unoptimised code gives every temporary its own place in
//! the frame, so one function for all the reductions of a large grammar could overflow the native
//! stack. And the optimiser makes better code of many small functions, and sooner.

use crate::context::{Context, number};
use crate::{recipes, value_stack};
use indexmap::IndexMap;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::grammar::{ProductionId, Symbol};
use rightmost_generator::support::{Id, IdVec};
use rightmost_generator::tables::symbol_number;

/// `Grammar::reduce`, which the table driver calls, and the methods that it calls in turn.
///
/// The recipes of a grammar that is not `sound` may have gaps, and are left out.
pub fn reduce(cx: &Context<'_>, sound: bool) -> (TokenStream, TokenStream) {
    let Context { arguments, error, .. } = cx;
    let mut groups = IndexMap::<_, Vec<_>>::new();
    if sound {
        for (id, &first) in first_alike(cx).entries().filter(|(id, _)| !recipes::is_idle(cx, *id)) {
            groups.entry(first).or_default().push(number(id));
        }
    }
    let mut arms = TokenStream::new();
    let mut methods = TokenStream::new();
    for (production, numbers) in groups {
        let method = Reduction::on_stack(production);
        let name = method.name();
        let spans = recipes::uses_spans(cx, production).then(|| quote!(__spans));
        let leave = recipes::may_fail(cx, production).then(|| quote!(return));
        arms.extend(quote!(#(#numbers)|* => #leave self.#name(__values, #spans),));
        methods.extend(method.emit(cx));
    }
    let reduce = quote! {
        #[inline]
        fn reduce(
            &mut self,
            __values: &mut __Values #arguments,
            __production: __rm::Production,
            __spans: __rm::Spans<'_>,
        ) -> __rm::Result<(), (#error, __rm::Span)> {
            match __production.0 { #arms _ => {} }
            __rm::Ok(())
        }
    };
    (reduce, methods)
}

/// A method that makes the value of a production. It pops the values of the symbols and pushes that
/// of the rule, but for those that the direct driver holds in locals.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reduction {
    pub production: ProductionId,
    /// The positions of the symbols whose values are arguments, in ascending order.
    pub given: Vec<usize>,
    /// Whether the rule's value is the result.
    pub returns_value: bool,
}

impl Reduction {
    /// The method that the table driver has for `production`.
    pub fn on_stack(production: ProductionId) -> Self {
        Self { production, given: Vec::new(), returns_value: false }
    }

    pub fn is_on_stack(&self) -> bool {
        self.given.is_empty() && !self.returns_value
    }

    /// `__reduce7` on the stack, and otherwise such as `__reduce7_given0_given2_returning`.
    pub fn name(&self) -> Ident {
        let given = String::from_iter(self.given.iter().map(|at| format!("_given{at}")));
        let returning = if self.returns_value { "_returning" } else { "" };
        format_ident!("__reduce{}{given}{returning}", self.production.index())
    }

    pub fn emit(&self, cx: &Context<'_>) -> TokenStream {
        let Context { arguments, error, method_generics, .. } = cx;
        let id = self.production;
        let production = &cx.grammar.productions[id];
        let rule = Symbol::Rule(production.rule);
        let type_of = |symbol| cx.values.of(symbol).map(|ty| cx.ty(ty));

        let spans = recipes::uses_spans(cx, id).then(|| quote!(__spans: __rm::Spans<'_>,));
        let names = self.given.iter().map(|&position| recipes::local(position));
        let types = self.given.iter().map(|&position| type_of(production.symbols[position]));
        let pops = recipes::pops(cx, id, &self.given);
        let (statements, value) = recipes::emit_recipe(cx, id);
        let (mut result, mut output) = match self.returns_value {
            true => (value, type_of(rule)),
            false => (value.map(|value| value_stack::push(cx, rule, &value)), None),
        };
        if recipes::may_fail(cx, id) {
            let success = output.unwrap_or_else(|| quote!(()));
            output = Some(quote!(__rm::Result<#success, (#error, __rm::Span)>));
            result = Some(match self.returns_value {
                true => quote!(__rm::Ok(#result)),
                false => quote!(#result __rm::Ok(())),
            });
        }
        let name = self.name();
        let output = output.into_iter();
        quote! {
            #[inline]
            fn #name #method_generics(&mut self, __values: &mut __Values #arguments, #spans #(#names: #types),*) #(-> #output)* {
                #pops #statements #result
            }
        }
    }
}

/// For each production, the first whose method is the same.
pub fn first_alike(cx: &Context<'_>) -> IdVec<ProductionId, ProductionId> {
    let mut firsts = IndexMap::new();
    let productions = cx.grammar.productions.entries().map(|(id, production)| {
        let uses_spans = recipes::uses_spans(cx, id);
        let symbols = production.symbols.iter().copied().chain([Symbol::Rule(production.rule)]);
        let shape =
            |symbol| (cx.values.of(symbol).map(|ty| &*ty.key), uses_spans && cx.is_solid(symbol));
        let shapes = Vec::from_iter(symbols.map(shape));
        *firsts.entry((shapes, &cx.values.recipes[id], cx.grammar.accepts(id))).or_insert(id)
    });
    productions.collect()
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
