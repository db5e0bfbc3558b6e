//! Writes the lexer and the parser out as Rust, beside their tables.
//!
//! That runs several times as fast but takes longer to compile, so by default only optimised
//! builds get it, and only for grammars that are not huge.

mod choices;
mod jumps;
mod lexer;
mod parser;
mod reads;

use crate::context::Context;
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::direct::{LexerPlan, ParserPlan};
use rightmost_generator::rust::Driver;

/// The most states that are written out unasked, and the most that ever are. rustc's time grows
/// faster than the size of the one function that holds them.
const USUAL_STATES: usize = 700;
const MAX_STATES: usize = 2_000;

/// The written-out code.
#[derive(Default)]
pub struct Direct {
    /// For the implementation of `TextGrammar` or `TokenGrammar`.
    pub trait_items: TokenStream,
    /// Items that stand on their own.
    pub items: TokenStream,
}

pub fn emit(cx: &Context<'_>) -> Direct {
    // Cargo gives a proc macro the `debug-assertions` of the profile that is being built.
    let limit = match cx.source.driver {
        Some(Driver::Direct) => MAX_STATES,
        None if !cfg!(debug_assertions) => USUAL_STATES,
        _ => return Direct::default(),
    };
    let plan = cx.built.lexer.as_ref().and_then(|lexer| Some((lexer, LexerPlan::new(lexer)?)));
    let lexer = plan.as_ref().map(|(lexer, plan)| lexer::Lexer { cx, lexer, plan });
    let (mut trait_items, mut methods) = lexer.as_ref().map(lexer::Lexer::emit).unwrap_or_default();
    if let Some(automaton) =
        cx.built.automaton.as_ref().filter(|automaton| automaton.states.len() <= limit)
    {
        let plan = ParserPlan::new(cx.definition, &cx.built.lowered, automaton);
        let reads = reads::Reads::new(cx, automaton, &plan, lexer.as_ref());
        trait_items.extend(parser::emit(cx, automaton, &plan, &reads));
        trait_items.extend(quote!(
            const DIRECT: ::core::primitive::bool = true;
        ));
        methods.extend(reads.methods);
    }
    Direct { trait_items, items: cx.inherent_impl(methods) }
}
