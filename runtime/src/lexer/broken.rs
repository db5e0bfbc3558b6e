//! Guesses what invalid text was meant to be, from the lexer's DFA alone.
//!
//! Where the DFA has got some way into a token, the shortest way on from there says which token it
//! is. If the token can hold a space, it is a string or a comment, and its end is in doubt:
//!
//! ```text
//! "C:\dir", 1     a bad character: the string still ends at its own quote
//! f("hello), 1    a lost quote: it ends with its line, or before `1`, `,` or `)`
//! f(1"), 1        an extra quote: only that is dropped
//! ```

use super::longest::path;
use super::{Flaw, Lexer, Match, Place};
use crate::Span;
use crate::boundaries;
use crate::error::indentation::{is_line_break, line_end};
use crate::tables::{DfaState, Token};
use alloc::vec;
use alloc::vec::Vec;

/// The most DFA states that are searched for the end of a token.
const MAX_STATES: usize = 64;
/// How far a string is followed past a bad character.
const MAX_FOLLOWED: usize = 1 << 16;
/// The most places in its line at which an unclosed string is tried to end.
const MAX_ENDS: usize = 24;

/// A way to read on after invalid text.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub kind: GuessKind,
    /// Where lexing goes on.
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum GuessKind {
    /// The text is this token, broken.
    Token(Token),
    /// It is something that is skipped, such as a comment.
    Skip,
    /// It is a delimiter that opens nothing.
    ExtraDelimiter,
}

impl Lexer<'_> {
    /// What the invalid token `found` at `place` may have been, the likeliest first. Raises
    /// `reach` to about where the text has been read.
    pub(crate) fn guesses(&self, place: Place, found: Match, reach: &mut usize) -> Vec<Guess> {
        let tables = &self.tables.lexer;
        let Span { start, end } = found.span;
        let matched = match found.flaw {
            Some(Flaw::Unclosed(opener)) => start + opener,
            Some(Flaw::Unfinished | Flaw::BadlyFollowed | Flaw::Refused) => end,
            _ => return Vec::new(),
        };
        let mut last = DfaState::DEAD;
        let mut body = None;
        for (state, at) in path(tables, place.mode(), &self.text[..matched], start).skip(1) {
            last = state;
            if at + MAX_STATES > matched && tables.step(state, " ", 0).is_some() {
                body = Some(state);
            }
        }
        let kind = match self.nearest_token(last) {
            Some(Token::SKIPPED) => GuessKind::Skip,
            Some(token) => GuessKind::Token(token),
            None => return Vec::new(),
        };
        let opener_end = match (found.flaw, body) {
            (Some(Flaw::Unclosed(_)), _) => matched,
            (Some(Flaw::Unfinished), Some(body)) => match self.own_end(body, end, reach) {
                Some(end) => return vec![Guess { kind, end }],
                None => start + delimiter_length(&self.text[start..end]),
            },
            // One character is too little to go by.
            (Some(Flaw::Unfinished), None) if end - start == 1 => return Vec::new(),
            _ => return vec![Guess { kind, end: word_end(self.text, end) }],
        };
        let ends = ends_in_line(self.text, start, opener_end, reach);
        let mut guesses = Vec::from_iter(ends.map(|end| Guess { kind, end }));
        if opener_end > start {
            guesses.push(Guess { kind: GuessKind::ExtraDelimiter, end: opener_end });
        }
        guesses
    }

    /// The token that the fewest further ASCII characters complete.
    fn nearest_token(&self, from: DfaState) -> Option<Token> {
        let tables = &self.tables.lexer;
        let mut states = vec![from];
        for index in 0..MAX_STATES {
            let state = *states.get(index)?;
            if tables.matches(state) {
                return tables.candidates(state).last().map(|rule| tables.rule(rule).token);
            }
            for character in '\0'..='\x7F' {
                let next = tables.step(state, character.encode_utf8(&mut [0; 4]), 0);
                states.extend(next.map(|next| next.0).filter(|next| !states.contains(next)));
            }
        }
        None
    }

    /// Where a string ends if the bad character at `at`, and any like it, is taken for plain text.
    /// `body` is the DFA's state in such text. There is no end if a line break is in the way.
    fn own_end(&self, body: DfaState, mut at: usize, reach: &mut usize) -> Option<usize> {
        let tables = &self.tables.lexer;
        let body = tables.step(body, " ", 0)?.0;
        let limit = self.text.len().min(at + MAX_FOLLOWED);
        let mut state = body;
        let mut end = None;
        while at < limit {
            match tables.step(state, self.text, at) {
                Some(next) => (state, at) = next,
                None if end.is_some() || is_line_break(self.text.as_bytes()[at]) => break,
                None if state == body => at = boundaries::ceil(self.text, at + 1),
                None => state = body,
            }
            if tables.matches(state) {
                end = Some(at);
            }
        }
        *reach = at.max(*reach);
        end
    }
}

/// The length of the punctuation mark with which `text` starts, with its repetitions: 3 for `"""`.
pub(crate) fn delimiter_length(text: &str) -> usize {
    let first = text.bytes().next().filter(u8::is_ascii_punctuation);
    text.bytes().take_while(|&byte| Some(byte) == first).count()
}

/// The end of the word that `offset` is in the middle of, or else `offset`.
fn word_end(text: &str, offset: usize) -> usize {
    if !text[..offset].ends_with(char::is_alphanumeric) {
        return offset;
    }
    let rest = text[offset..].chars().take(MAX_STATES).take_while(|it| it.is_alphanumeric());
    offset + rest.map(char::len_utf8).sum::<usize>()
}

/// Where an unclosed string may end: with its line, and then before ever more of the line's words
/// and marks.
fn ends_in_line<'t>(
    text: &'t str,
    start: usize,
    opener_end: usize,
    reach: &mut usize,
) -> impl Iterator<Item = usize> + use<'t> {
    let mut end = opener_end;
    while end < text.len() && end < start + MAX_FOLLOWED && !is_line_break(text.as_bytes()[end]) {
        end = line_end(text, end);
    }
    *reach = end.max(*reach);
    let line = text[start..boundaries::floor(text, end)].trim_end();
    let shorter = core::iter::successors(Some(line), |line| {
        let without_word = line.trim_end_matches(char::is_alphanumeric);
        let last = line.char_indices().next_back()?.0;
        Some(line[..last.min(without_word.len())].trim_end())
    });
    let ends = shorter.map(move |line| start + line.len());
    ends.take_while(move |&end| end >= opener_end && end > start).take(MAX_ENDS)
}
