//! The sections for `layout` and `#[implied]`.

use super::packer::Packer;
use crate::grammar::{Grammar, TokenId};
use crate::lexer::Lexer;
use crate::support::Id;
use rightmost_format::supplied::{Implication, Layout, Roles};
use rightmost_format::{ParseSection, Token};

pub(super) fn pack(grammar: &Grammar, lexer: &Lexer, packer: &mut Packer<ParseSection>) {
    if !grammar.tokens.iter().any(|token| token.is_supplied) {
        return;
    }
    let number = |token: TokenId| Token(token.index() as u16);
    // The last is for the invalid token.
    let mut roles = vec![Roles::EMPTY.0; grammar.tokens.len() + 1];
    let mut give = |token: TokenId, role: Roles| roles[token.index()] |= role.0;
    if let Some(layout) = &grammar.layout {
        let blocks = layout.blocks.map(|(indent, dedent)| (number(indent), number(dedent)));
        let token_starts = lexer.token_starts().ascii;
        let record = Layout { newline: number(layout.newline), blocks, token_starts };
        packer.records(ParseSection::Layout, record.encode().into());
        layout.tokens().for_each(|token| give(token, Roles::LAYOUT));
        layout.openers.iter().for_each(|&token| give(token, Roles::OPENS));
        layout.closers.iter().for_each(|&token| give(token, Roles::CLOSES));
    }
    let mut implications = Vec::new();
    for implication in &grammar.implications {
        give(implication.token, Roles::IMPLIED);
        implication.before.into_iter().for_each(|token| give(token, Roles::LISTED));
        let before = implication.before.map(number);
        implications.extend(Implication { token: number(implication.token), before }.encode());
    }
    packer.records(ParseSection::Implications, implications);
    packer.records(ParseSection::TokenRoles, roles);
}
