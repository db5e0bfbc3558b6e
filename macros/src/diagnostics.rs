//! Shows diagnostics with what stable Rust offers: `compile_error!`, and `#[deprecated]` for
//! warnings. Each span would be an error of its own, so other places are named by their line.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::rust::Source;

pub fn emit(diagnostic: &Diagnostic, source: &Source) -> TokenStream {
    let mut text = diagnostic.message.clone();
    for (loc, what) in &diagnostic.related {
        text += &format!("\n{what} on line {}", source.spans[*loc].0.unwrap().line());
    }
    for note in &diagnostic.notes {
        text += "\n";
        text += note;
    }
    let (first, last) = source.spans[diagnostic.loc];
    if diagnostic.is_error() {
        // The error covers the call, from its first token to its last.
        let arguments = quote_spanned!(last=> { #text });
        return quote_spanned!(first=> ::core::compile_error! #arguments);
    }
    let used = quote_spanned!(first=> grammar);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            #[allow(non_upper_case_globals)]
            const #used: () = ();
            #used
        };
    }
}
