//! A logos lexer, and a pass over its tokens that turns indentation into `Indent` and `Dedent`.

use logos::Logos;
use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(error = LexError)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token<'src> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'src str),
    #[regex("[0-9]+")]
    Number(&'src str),
    #[regex("def|if|elif|else|while|return|pass", priority = 10)]
    #[regex("[-+*/<>=(),:]|==")]
    Fixed(&'src str),
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    Character,
    Tab,
    Dedent,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Character => "this character starts no token",
            Self::Tab => "indent with spaces only",
            Self::Dedent => "this line is indented like no block around it",
        })
    }
}

/// The tokens of `text`. Blank lines and line breaks inside parentheses leave no trace; every
/// other line ends in `Newline`, and every `Indent` has its `Dedent`.
pub fn tokens(text: &str) -> Vec<(Result<Token<'_>, LexError>, Range<usize>)> {
    let mut tokens = Vec::new();
    // The widths of the open blocks, which increase.
    let mut blocks: Vec<usize> = Vec::new();
    // Where this line starts, until its first token is found.
    let mut line_start = Some(0);
    let mut parentheses = 0_usize;
    for (token, span) in Token::lexer(text).spanned() {
        if token == Ok(Token::Newline) {
            if parentheses == 0 && line_start.replace(span.end).is_none() {
                tokens.push((token, span));
            }
            continue;
        }
        if let Some(start) = line_start.take() {
            let margin = start..span.start;
            let changes = change_blocks(&mut blocks, &text[margin.clone()]);
            tokens.extend(changes.into_iter().map(|change| (change, margin.clone())));
        }
        match token {
            Ok(Token::Fixed("(")) => parentheses += 1,
            Ok(Token::Fixed(")")) => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        tokens.push((token, span));
    }
    let last_newline = line_start.is_none().then_some(Token::Newline);
    let closing = last_newline.into_iter().chain(blocks.iter().map(|_| Token::Dedent));
    tokens.extend(closing.map(|token| (Ok(token), text.len()..text.len())));
    tokens
}

/// Opens or closes blocks for a line that starts with `margin`.
fn change_blocks(blocks: &mut Vec<usize>, margin: &str) -> Vec<Result<Token<'static>, LexError>> {
    let width = margin.len();
    if margin.bytes().any(|byte| byte != b' ') {
        return vec![Err(LexError::Tab)];
    }
    if width > blocks.last().copied().unwrap_or(0) {
        blocks.push(width);
        return vec![Ok(Token::Indent)];
    }
    if width > 0 && !blocks.contains(&width) {
        return vec![Err(LexError::Dedent)];
    }
    blocks.extract_if(.., |block| *block > width).map(|_| Ok(Token::Dedent)).collect()
}
