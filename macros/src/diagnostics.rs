//! Shows diagnostics with what stable Rust offers: `compile_error!`, and `#[deprecated]` for
//! warnings. Each span would be an error of its own, so other places are named by their line.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::rust::{RustSource, unknown_type};

/// The items that show `diagnostics`. If there is an error, they declare [`unknown_type`].
pub fn emit(diagnostics: &[Diagnostic], source: &RustSource) -> TokenStream {
    let mut unknown = Some(unknown_type());
    let items = diagnostics.iter().map(|diagnostic| {
        let text = text(diagnostic, source);
        let (first, last) = source.spans[diagnostic.loc];
        if !diagnostic.is_error() {
            // rustc names a macro without its path, so little stands before the message.
            let name = quote_spanned!(first=> grammar_warning);
            return quote! {
                const _: () = {
                    #[deprecated(note = #text)]
                    macro_rules! #name { () => {} }
                    #name! {}
                };
            };
        }
        // The error covers the call, from its first token to its last.
        let arguments = quote_spanned!(last=> { #text });
        let error = quote_spanned!(first=> ::core::compile_error! #arguments);
        match unknown.take() {
            // rustc reports nothing more about a type that holds an error.
            Some(unknown) => quote!(type #unknown = [(); #error];),
            None => error,
        }
    });
    items.collect()
}

fn text(diagnostic: &Diagnostic, source: &RustSource) -> String {
    let message = diagnostic.message();
    let mut lines = vec![message.headline];
    for (loc, what) in message.related {
        let line = source.spans[loc].0.unwrap().line();
        lines.push(format!("{what} on line {line}"));
    }
    lines.extend(message.notes.iter().map(ToString::to_string));
    lines.join("\n")
}
