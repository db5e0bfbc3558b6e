//! Shows diagnostics with what stable Rust offers: `compile_error!`, and `#[deprecated]` for
//! warnings. Each span would be an error of its own, so other places are named by their line.

use crate::editor;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use rightmost_generator::diagnostic::{Diagnostic, Kind};
use rightmost_generator::rust::{RustSource, unknown_type};

/// The items that show `diagnostics`. If there is an error, they declare [`unknown_type`].
pub fn emit(diagnostics: &[Diagnostic], source: &RustSource) -> TokenStream {
    let mut unknown = Some(unknown_type());
    // rust-analyzer gets the warnings from `cargo check`. In its own expansion they would only make
    // it take an unused rule's name for `grammar_warning` too.
    let is_in_editor = editor::runs_in_rust_analyzer();
    let shown = diagnostics.iter().filter(|diagnostic| diagnostic.is_error() || !is_in_editor);
    let items = shown.map(|diagnostic| {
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
        // A conflict often starts at a name, which must not lead an editor to `compile_error`.
        let is_conflict = matches!(diagnostic.kind, Kind::Conflict(_));
        let words = if is_in_editor && is_conflict { editor::just_before(first) } else { first };
        let path = quote_spanned!(words=> core::compile_error);
        let error = quote_spanned!(first=> ::#path! #arguments);
        match unknown.take() {
            // rust-analyzer would believe in the array, and report what does not fit it.
            Some(unknown) if is_in_editor => quote!(type #unknown = #error;),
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
