//! Writes the Rust that makes a production's value from those of its symbols.
//!
//! For `NAME ("=" expr)? => action` with the optional part present, that is:
//!
//! ```text
//! let __v2 = __values.0.pop::<__Type1>();
//! let __v0 = __values.0.pop::<__Type0>();
//! let __result3 = self.__action0(__v0, Some(__v2));
//! ```

use crate::actions::action_name;
use crate::context::{Context, numbered};
use crate::value_stack;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use rightmost_generator::grammar::values::Instruction;
use rightmost_generator::grammar::{ProductionId, Symbol};
use std::ops::Range;

/// The local that holds the value of the symbol at this position.
pub fn local(position: usize) -> Ident {
    numbered("v", position)
}

/// Statements that pop the symbols' values into their locals, but for those already `in_locals`.
pub fn pops(cx: &Context<'_>, production: ProductionId, in_locals: &[usize]) -> TokenStream {
    // A list that is appended to stays on the stack.
    let appends = cx.values.recipes[production].last() == Some(&Instruction::Append);
    let symbols = cx.grammar.productions[production].symbols.iter().enumerate();
    let stacked = symbols.skip(usize::from(appends)).filter(|(at, _)| !in_locals.contains(at));
    let pops = stacked.rev().filter_map(|(position, &symbol)| {
        let local = local(position);
        value_stack::pop(cx, symbol).map(|pop| quote!(let #local = #pop;))
    });
    pops.collect()
}

/// The statements of a recipe, and then the value, unless there is none or it has been appended.
/// They find the symbols' values in their locals and their spans in `__spans`. If an action fails,
/// they return its error and the span to blame.
pub fn emit_recipe(
    cx: &Context<'_>,
    production: ProductionId,
) -> (TokenStream, Option<TokenStream>) {
    let symbols = &cx.grammar.productions[production].symbols;
    let mut statements = TokenStream::new();
    let mut operands = Vec::<TokenStream>::new();
    for (number, instruction) in cx.values.recipes[production].iter().enumerate() {
        let mut take = |count: usize| operands.split_off(operands.len() - count);
        let value = match instruction {
            Instruction::Take(position) => local(*position).into_token_stream(),
            Instruction::Span(positions) => span(cx, symbols, positions),
            Instruction::Text(positions) => {
                let [from, to] = [positions.start, positions.end].map(Literal::usize_unsuffixed);
                quote!(__values.1.of(__spans, #from, #to))
            }
            Instruction::Call(id, positions) => {
                let action = &cx.values.actions[*id];
                let name = action_name(*id);
                let inputs = take(action.inputs.len());
                let mut call = quote!(self.#name(#(#inputs),*));
                if action.written.is_some_and(|written| written.fallible) {
                    let span = span(cx, symbols, positions);
                    call = unwrapped(&call, &quote!(return __rm::Err((__error, #span))));
                }
                let result = numbered("result", number);
                statements.extend(quote!(let #result = #call;));
                if action.output.is_none() {
                    continue;
                }
                result.into_token_stream()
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
                let fields = (0..*count).map(Literal::usize_unsuffixed);
                operands.extend(fields.map(|field| quote!(#(#tuple)*.#field)));
                continue;
            }
            Instruction::EmptyList => quote!(__rm::Vec::new()),
            Instruction::StartList => {
                let item = take(1);
                quote!(__rm::list(#(#item)*))
            }
            Instruction::Append => {
                statements.extend(value_stack::append(cx, symbols[0], &take(1)[0]));
                continue;
            }
            Instruction::Drop(count) => {
                take(*count);
                continue;
            }
        };
        operands.push(value);
    }
    (statements, operands.pop())
}

/// The value of a fallible `call`. If it fails, `failure` finds its error in `__error` and leaves.
pub fn unwrapped(call: &TokenStream, failure: &TokenStream) -> TokenStream {
    quote!(match #call { __rm::Ok(__value) => __value, __rm::Err(__error) => { #failure } })
}

/// Whether a recipe needs to know where its symbols are.
pub fn uses_spans(cx: &Context<'_>, production: ProductionId) -> bool {
    let recipe = &cx.values.recipes[production];
    recipe.iter().any(|it| matches!(it, Instruction::Span(_) | Instruction::Text(_)))
        || may_fail(cx, production)
}

/// Whether a recipe calls a fallible action.
pub fn may_fail(cx: &Context<'_>, production: ProductionId) -> bool {
    cx.values.recipes[production].iter().any(|instruction| match instruction {
        Instruction::Call(action, _) => {
            cx.values.actions[*action].written.is_some_and(|written| written.fallible)
        }
        _ => false,
    })
}

/// Whether a reduction leaves the value stack as it is: it has no values, or one that passes through.
pub fn is_idle(cx: &Context<'_>, id: ProductionId) -> bool {
    let production = &cx.grammar.productions[id];
    let key = |symbol| cx.values.of(symbol).map(|ty| &*ty.key);
    let inputs = Vec::from_iter(production.symbols.iter().filter_map(|&symbol| key(symbol)));
    let only_moves = |it: &Instruction| matches!(it, Instruction::Take(_) | Instruction::Drop(0));
    let passes = inputs == key(Symbol::Rule(production.rule)).as_slice();
    cx.grammar.accepts(id) || passes && cx.values.recipes[id].iter().all(only_moves)
}

fn span(cx: &Context<'_>, symbols: &[Symbol], positions: &Range<usize>) -> TokenStream {
    let [from, to] = [positions.start, positions.end].map(Literal::usize_unsuffixed);
    match symbols[positions.clone()].first() {
        Some(&first) if cx.is_solid(first) => quote!(__spans.of_solid(#from, #to)),
        _ => quote!(__spans.of(#from, #to)),
    }
}
