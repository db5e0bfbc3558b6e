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

/// Builds a lexer and an LR(1) parser from tokens, rules and precedence.
///
/// A grammar opens with a struct, whose fields every action reaches through `self`. Each
/// `pub rule` becomes a method of it that returns a `Parser`. Declarations come in any order:
///
/// | declaration | meaning |
/// | --- | --- |
/// | `token NAME: Type = r"regex" => action;` | a token; without a type it has no value, and without an action its value is its text |
/// | `skip r"regex";` | text to pass over |
/// | `pattern name = r"regex";` | a piece of regex, used as `(?&name)` |
/// | `mode name { ... }` | tokens that are active after a `#[push(name)]` token |
/// | `rule name: Type { a "b" c => action; ... }` | alternatives; an action is a closure or function that takes their values |
/// | `precedence { left "+" "-"; right "^"; }` | yacc's precedence, loosest first |
/// | `type Error = T;` | the error of fallible actions, which follow `=>?` |
/// | `type Token = T;` | tokens come from another lexer, and are declared by Rust patterns: `token NUM: u32 = Tok::Num(n) => n;` |
///
/// In an alternative, `x?` gives an `Option`, `x*` and `x+` a `Vec`, `x* % ","` separates the
/// items, `x* %% ","` also allows a last separator, `(x | y)` groups, `@x` adds a `Span`, `&x`
/// gives the text, and `()` is empty. With labels, the action is an expression over them:
/// `name:NAME "=" value:expr => Let { name, value };`. The front page of the crate `rightmost` has
/// an example, and the manual's language reference has the rest.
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
