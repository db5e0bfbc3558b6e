//! Decides the `cfg` conditions on which the grammar depends, and passes over what they remove.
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
//!
//! The command has no rustc to ask. It evaluates each condition with the options of `--cfg`.

use super::cursor::Cursor;
use super::predicates::{CfgOption, MalformedCfg, evaluate};
use super::{Read, Reader, tokens};
use crate::diagnostic::{Expected, RustKind};
use indexmap::IndexSet;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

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
    /// The options that are set, if they are known.
    options: Option<Vec<CfgOption>>,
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

    pub(super) fn with_options(input: TokenStream, options: &[CfgOption]) -> Self {
        Self { input, options: Some(options.to_vec()), ..Self::default() }
    }
}

impl Reader {
    /// Whether a `cfg` condition holds. `attribute` is the name of the attribute that has it.
    pub(super) fn holds(&mut self, condition: &TokenStream, attribute: Span) -> bool {
        let conditions = &mut self.source.conditions;
        if let Some(options) = &conditions.options {
            return evaluate(condition, options).unwrap_or_else(|MalformedCfg| {
                self.report(attribute, RustKind::MalformedCondition);
                false
            });
        }
        let (index, _) = conditions.met.insert_full(condition.to_string());
        conditions.answers.get(index).copied().unwrap_or_else(|| {
            conditions.undecided.get_or_insert_with(|| condition.clone());
            false
        })
    }

    /// Passes a declaration that a `#[cfg]` removes, from after its `keyword`. It may be meant for
    /// another kind of token, so it is read no further than to find its end.
    pub(super) fn pass_removed(&mut self, cursor: &mut Cursor, keyword: &str) -> Read<()> {
        if matches!(keyword, "rule" | "token") {
            self.note_removed(cursor.clone());
        }
        if matches!(keyword, "token" | "skip" | "pattern" | "type") {
            tokens::pass_declaration(cursor);
            if !cursor.follows(';') {
                self.missing_semicolon(cursor);
            }
            return Ok(());
        }
        cursor.until(Cursor::at_next_declaration);
        let mut body = self.braces(cursor, Expected::RuleBody)?;
        while keyword == "mode" && !body.is_empty() {
            body.advance(1);
            if body.follows_word("token") {
                self.note_removed(body.clone());
            }
        }
        Ok(())
    }

    /// Keeps the name at the cursor, to explain a use of it.
    fn note_removed(&mut self, mut cursor: Cursor) {
        if cursor.word().is_some() {
            let name = self.name(&mut cursor, Expected::Symbol);
            self.definition.removed.extend(name);
        }
    }
}
