//! The input of a parse.

use rightmost::Span;
use rightmost_generator::grammar::TokenId;

/// What is parsed.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// A text, and how messages call it. Spans count bytes.
    Text { name: &'a str, text: &'a str },
    /// Tokens. Spans count those.
    Tokens(&'a [TokenId]),
}

impl<'a> Subject<'a> {
    /// The text at `span`; none for tokens.
    pub fn text(self, span: Span) -> Option<&'a str> {
        match self {
            Self::Text { text, .. } => Some(&text[span]),
            Self::Tokens(_) => None,
        }
    }
}
