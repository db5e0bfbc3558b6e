//! Lets rustc decide the `cfg` conditions on which the grammar depends.
//!
//! A macro cannot evaluate a condition, yet `struct G<#[cfg(unix)] T>` needs `impl G<T>` on one
//! target and `impl G` on another. So the reader names the first condition that it cannot decide,
//! and the macro expands to two calls of itself, of which rustc keeps one:
//!
//! ```text
//! #[cfg(unix)]      grammar!(@cfg(true) { ... });
//! #[cfg(not(unix))] grammar!(@cfg(false) { ... });
//! ```
//!
//! Each further condition adds an answer to the list. Most grammars have none, and expand once.

use super::Reader;
use super::cursor::Cursor;
use indexmap::IndexSet;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The conditions that a reading has met, and rustc's answers.
#[derive(Default)]
pub struct Conditions {
    /// Whether each condition holds, in the order in which the reader meets them.
    pub answers: Vec<bool>,
    /// The first condition without an answer. The reader has taken it to be false.
    pub undecided: Option<TokenStream>,
    /// The grammar as its author wrote it, without the answers.
    pub input: TokenStream,
    met: IndexSet<String>,
}

impl Conditions {
    /// Takes the answers from the front of the macro's input, if it has any.
    pub(super) fn new(input: TokenStream) -> Self {
        let start = Cursor::verbatim(input.clone().into_iter().take(5).collect());
        if start.at('@')
            && start.word_at(1).as_deref() == Some("cfg")
            && let Some(TokenTree::Group(answers)) = start.peek(2)
            && let Some(TokenTree::Group(grammar)) = start.peek(3)
            && grammar.delimiter() == Delimiter::Brace
            && start.peek(4).is_none()
        {
            let answers = answers.stream().into_iter().map(|answer| answer.to_string() == "true");
            return Self { answers: answers.collect(), input: grammar.stream(), ..Self::default() };
        }
        Self { input, ..Self::default() }
    }
}

impl Reader {
    /// Whether a `cfg` condition holds.
    pub(super) fn holds(&mut self, condition: &TokenStream) -> bool {
        let conditions = &mut self.source.conditions;
        let (index, _) = conditions.met.insert_full(condition.to_string());
        conditions.answers.get(index).copied().unwrap_or_else(|| {
            conditions.undecided.get_or_insert_with(|| condition.clone());
            false
        })
    }
}
