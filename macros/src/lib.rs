//! The `grammar!` macro. Use it through the crate `rightmost`.

mod actions;
mod context;
mod diagnostics;
mod direct;
mod drivers;
mod editor;
mod entry_points;
mod expand;
mod fallback;
mod labels;
mod outside_tokens;
mod recipes;
mod reductions;
mod substitute;
mod tokens;
mod value_stack;
mod views;

/// The crate `rightmost` re-exports this macro from `rightmost-macros`, and is all that you depend on.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into(), None).into()
}

/// The second half of `grammar!` in a build without debug assertions. It is not API.
#[doc(hidden)]
#[proc_macro]
pub fn direct_driver(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand_direct_driver(input.into()).into()
}

/// `grammar!` with a number in front, which is how many states are directly coded. With it the
/// tests have small grammars hand over between the drivers, as large ones do. It is not API.
#[doc(hidden)]
#[proc_macro]
pub fn partly_direct_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut trees = proc_macro2::TokenStream::from(input).into_iter();
    let direct_states = trees.next().and_then(|number| number.to_string().parse().ok());
    expand::expand(trees.collect(), direct_states).into()
}
