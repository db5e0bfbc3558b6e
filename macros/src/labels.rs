//! Declares the variables of an action that is an expression over its alternative's labels.
//!
//! For `#[span] name:NAME "=" value:expr => Let { span, name, value }`, the method is:
//!
//! ```text
//! fn __action0(&mut self, __span: Span, mut name: &'src str, mut value: Expr) -> Let {
//!     let span = __span; _ = &span; _ = &mut name; _ = &mut value;
//!     Let { span, name, value }
//! }
//! ```
//!
//! Each `_ = ...` keeps rustc from calling a variable or its `mut` unused. An `#[allow]` would not
//! do, since the user's crate may forbid those lints.

use crate::context::Context;
use crate::editor;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use rightmost_generator::grammar::values::Variable;
use rightmost_generator::rust::needs_raw;
use rightmost_generator::syntax::{Code, Name};

/// How a method declares the variables of its action.
pub struct Declarations {
    /// The pattern of each parameter.
    pub parameters: Vec<TokenStream>,
    /// The statements before the action.
    pub statements: TokenStream,
}

pub fn declare(cx: &Context<'_>, variables: &[Variable], action: Code) -> Declarations {
    let mut parameters = Vec::new();
    let mut statements = TokenStream::new();
    for variable in variables {
        match variable {
            Variable::Span => {
                let names = span_variables(cx, action);
                parameters.push(quote!(__span));
                statements.extend(quote!(#(let #names = __span; _ = &#names;)*));
            }
            Variable::Label(label) => {
                let name = variable_of(cx, label);
                parameters.push(editor::mutable(cx, &name));
                statements.extend(quote!(_ = &mut #name;));
            }
        }
    }
    Declarations { parameters, statements }
}

/// The variable of a label. It has the label's hygiene, as a `let` in its place would.
pub fn variable_of(cx: &Context<'_>, label: &Name) -> Ident {
    let span = cx.source.spans[label.loc].0;
    match needs_raw(&label.text) {
        true => Ident::new_raw(&label.text, span),
        false => Ident::new(&label.text, span),
    }
}

/// A `span` for each place where `action` may mean it. The author declares none, and under a
/// `macro_rules!` each of those places may have a hygiene of its own.
pub fn span_variables(cx: &Context<'_>, action: Code) -> Vec<Ident> {
    let mut places = Vec::new();
    find_span(cx.source.code[action.id].tokens.clone(), &mut places);
    // An editor can then offer it.
    if places.is_empty() {
        return vec![editor::implicit_variable(cx, "span", action)];
    }
    places.into_iter().map(|place| Ident::new("span", place)).collect()
}

fn find_span(tokens: TokenStream, places: &mut Vec<Span>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => find_span(group.stream(), places),
            TokenTree::Ident(word) if word == "span" || word == "r#span" => {
                places.push(word.span())
            }
            TokenTree::Literal(format) if format.to_string().contains("{span") => {
                places.push(format.span());
            }
            _ => {}
        }
    }
}
