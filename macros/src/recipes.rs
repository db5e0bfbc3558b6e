//! Writes the Rust that makes a production's value from those of its symbols.

use crate::actions::action_name;
use crate::context::{Context, numbered};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use rightmost_generator::grammar::ProductionId;
use rightmost_generator::grammar::values::Instruction;
use std::ops::Range;

/// The local that holds the value of the symbol at this position.
pub fn local(position: usize) -> Ident {
    numbered("v", position)
}

/// Whether the production appends to its first symbol's list, which then stays on its stack.
fn appends(cx: &Context<'_>, production: ProductionId) -> bool {
    cx.values.recipes[production].last() == Some(&Instruction::Append)
}

/// Statements that pop the symbols' values into their locals, but for those already `in_locals`.
pub fn pops(cx: &Context<'_>, production: ProductionId, in_locals: &[usize]) -> TokenStream {
    let symbols = cx.grammar.productions[production].symbols.iter().enumerate();
    let stacked = symbols.skip(usize::from(appends(cx, production)));
    let pops = stacked.rev().filter(|(position, _)| !in_locals.contains(position)).filter_map(
        |(position, &symbol)| {
            let local = local(position);
            let stack = cx.stack(symbol)?;
            Some(quote!(let #local = __rm::pop(&mut #stack);))
        },
    );
    pops.collect()
}

/// The statements of a recipe, and then the value, unless there is none or it has been appended.
///
/// They find the symbols' values in their locals and their spans in `__spans`. `fail` wraps an
/// action's error and its span for returning.
pub fn cook(
    cx: &Context<'_>,
    production: ProductionId,
    fail: &TokenStream,
) -> (TokenStream, Option<TokenStream>) {
    let mut statements = TokenStream::new();
    let mut stack = Vec::<TokenStream>::new();
    let span = |range: &Range<usize>| {
        let [from, to] = [range.start, range.end].map(Literal::usize_unsuffixed);
        quote!(__spans.of(#from, #to))
    };
    for (number, instruction) in cx.values.recipes[production].iter().enumerate() {
        let mut take = |count: usize| stack.split_off(stack.len() - count);
        let value = match instruction {
            Instruction::Take(position) => quote::ToTokens::into_token_stream(local(*position)),
            Instruction::Span(range) => span(range),
            Instruction::Call(id, range) => {
                let action = &cx.values.actions[*id];
                let name = action_name(*id);
                let inputs = take(action.inputs.len());
                let made = numbered("t", number);
                let mut call = quote!(self.#name(#(#inputs),*));
                if action.written.is_some_and(|written| written.fallible) {
                    let span = span(range);
                    call = quote!(match #call {
                        __rm::Ok(__value) => __value,
                        __rm::Err(__error) => return __rm::Err(#fail(__error, #span)),
                    });
                }
                statements.extend(quote!(let #made = #call;));
                if action.output.is_none() {
                    continue;
                }
                quote!(#made)
            }
            Instruction::Some => {
                let inner = take(1);
                quote!(__rm::Some(#(#inner)*))
            }
            Instruction::None => quote!(__rm::None),
            Instruction::Tuple(count) => {
                let fields = take(*count);
                quote!((#(#fields,)*))
            }
            Instruction::Unpack(count) => {
                let tuple = take(1);
                stack.extend(
                    (0..*count)
                        .map(Literal::usize_unsuffixed)
                        .map(|field| quote!(#(#tuple)*.#field)),
                );
                continue;
            }
            Instruction::EmptyList => quote!(__rm::Vec::new()),
            Instruction::StartList => {
                let item = take(1);
                quote!(__rm::list(#(#item)*))
            }
            Instruction::Append => {
                let item = take(1);
                let lists = cx.stack(cx.grammar.productions[production].symbols[0]);
                statements.extend(quote!(__rm::append(&mut #lists, #(#item)*);));
                continue;
            }
            Instruction::Drop(count) => {
                take(*count);
                continue;
            }
        };
        stack.push(value);
    }
    (statements, stack.pop())
}
