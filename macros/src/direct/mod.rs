//! Emits the direct driver: the lexer and the parser as Rust code, beside their tables.
//!
//! That runs faster but takes the optimiser seconds. `rightmost_generator::direct` plans the code,
//! and `docs/architecture.md` follows a small grammar through it.

mod choices;
mod jumps;
mod lexer;
mod lookaheads;
mod parser;
mod readers;
mod scanners;

use crate::context::Context;
use crate::drivers;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::direct::{LexerPlan, ParserPlan};
use rightmost_generator::lr::Automaton;
use rightmost_generator::support::Id;

/// The driver, with at most `max_states` of the parser's states directly coded, and at most `max_arms`
/// in their dispatches.
pub fn emit(cx: &Context<'_>, max_states: usize, max_arms: usize) -> TokenStream {
    let Some(automaton) = &cx.built.automaton else { return drivers::tables(cx) };
    // With both of these, the runtime reads every token by its general path.
    let has_both = cx.grammar.layout.is_some() && !cx.grammar.implications.is_empty();
    let lexer_plan = cx
        .built
        .lexer
        .as_ref()
        .filter(|_| !has_both)
        .and_then(|it| Some((it, LexerPlan::new(it)?)));
    let lexer = lexer_plan.as_ref().map(|(lexer, plan)| lexer::Lexer { cx, lexer, plan });
    let plan =
        ParserPlan::within(cx.definition, &cx.built.lowered, automaton, max_states, max_arms);
    let readers = readers::Readers::new(cx, automaton, &plan, lexer.as_ref());
    let parser = parser::emit(cx, automaton, &plan, &readers);
    let lexer = match &lexer {
        Some(lexer) => lexer.emit(),
        None => {
            let read = drivers::read_by_tables(cx);
            readers::method(
                cx,
                &quote!(#[inline(never)] fn __read),
                &quote!(let __grammar = self; #read),
            )
        }
    };
    let readers = readers.methods;
    let methods = cx.inherent_impl(quote!(#parser #readers #lexer));

    let signature = drivers::signature(cx);
    let resumable = resumable_states(automaton, &plan);
    let start = (plan.is_whole && !automaton.has_forks())
        .then(|| quote!(fn start #signature { self.__direct(__values, __stack, __input) }));
    let resume = drivers::resume(
        cx,
        |this| quote!(__rm::alternate(#this, __values, __stack, __input, Self::__read, __is_resumable, Self::__direct)),
    );
    let implementation = drivers::implementation(
        cx,
        quote! {
            #start

            fn resume #signature {
                let __is_resumable = |__state: __rm::State| __rm::bit(#resumable, __state.0);
                #resume
            }
        },
    );
    quote!(#implementation #methods)
}

/// A bit for each state, which says whether the direct driver can take over there.
fn resumable_states(automaton: &Automaton, plan: &ParserPlan) -> Literal {
    let mut bits = vec![0; automaton.states.len().div_ceil(8)];
    for (state, _) in &plan.resumable {
        bits[state.index() / 8] |= 1 << (state.index() % 8);
    }
    Literal::byte_string(&bits)
}
