//! The methods that tell whether the text after a match starts with a pattern. For `r" ?\("`:
//!
//! ```text
//! match byte(__text, __at + 0) {
//!     b' ' => match byte(__text, __at + 1) { b'(' => true, _ => false },
//!     b'(' => true,
//!     _ => false,
//! }
//! ```

use super::lexer::Lexer;
use super::scanners::pattern;
use crate::context::{number, numbered};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::direct::Decision;
use rightmost_generator::lexer::{DfaState, Lookahead};
use rightmost_generator::support::Id;

/// A method for the pattern of each lookahead.
pub fn methods(lexer: &Lexer<'_>) -> TokenStream {
    let generics = &lexer.cx.method_generics;
    let offset = quote!(::core::primitive::usize);
    let methods = lexer.plan.lookaheads.entries().map(|(id, decision)| {
        let name = numbered("is_followed", id.index());
        let body = decide(decision, lexer.lexer.dfa.lookahead_starts[id], 0);
        quote! {
            #[inline(always)]
            fn #name #generics(
                &self,
                __input: &mut __rm::Text<'src>,
                __text: &'src ::core::primitive::str,
                __start: #offset,
                __at: #offset,
            ) -> ::core::primitive::bool {
                #body
            }
        }
    });
    methods.collect()
}

/// Whether `lookahead` allows the match from `__start` to `__at`.
pub fn holds(lookahead: Lookahead) -> TokenStream {
    let name = numbered("is_followed", lookahead.pattern.index());
    let not = (!lookahead.is_wanted).then(|| quote!(!));
    quote!(#not self.#name(__input, __text, __start, __at))
}

/// The expression for `decision`, once so many bytes have been `read` of the pattern that starts in
/// the state `first`.
fn decide(decision: &Decision, first: DfaState, read: usize) -> TokenStream {
    match decision {
        Decision::Known(is_found) => quote!(#is_found),
        Decision::ByByte(arms) => {
            let patterns = arms.iter().map(|(bytes, _)| pattern(*bytes));
            let answers = arms.iter().map(|(_, then)| decide(then, first, read + 1));
            quote!(match __rm::byte(__text, __at + #read) { #(#patterns => #answers,)* _ => false })
        }
        Decision::ByTables => {
            let first = number(first);
            quote!({ __rm::rarely(); __input.is_followed_by(#first, __rm::Span::new(__start, __at)) })
        }
    }
}
