//! A hand-written builder of rowan trees for JSON. It checks nothing, so it shows the least that a
//! parser for rowan could cost.

use super::Tree;
use crate::texts::Language;
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind, SyntaxNode};

const ROOT: SyntaxKind = SyntaxKind(0);
const BRACKETS: SyntaxKind = SyntaxKind(1);
const MARK: SyntaxKind = SyntaxKind(2);
const STRING: SyntaxKind = SyntaxKind(3);
const WORD: SyntaxKind = SyntaxKind(4);
const SPACE: SyntaxKind = SyntaxKind(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Json {}

impl rowan::Language for Json {
    type Kind = SyntaxKind;

    fn kind_from_raw(kind: SyntaxKind) -> SyntaxKind {
        kind
    }

    fn kind_to_raw(kind: SyntaxKind) -> SyntaxKind {
        kind
    }
}

pub fn parse(_: Language, mut rest: &str) -> Box<dyn Tree> {
    let mut builder = GreenNodeBuilder::new();
    builder.start_node(ROOT);
    let mut open = 0_usize;
    while let Some(&first) = rest.as_bytes().first() {
        let (kind, length) = token(rest.as_bytes());
        if matches!(first, b'[' | b'{') {
            builder.start_node(BRACKETS);
            open += 1;
        }
        builder.token(kind, &rest[..length]);
        if matches!(first, b']' | b'}') && open > 0 {
            builder.finish_node();
            open -= 1;
        }
        rest = &rest[length..];
    }
    (0..=open).for_each(|_| builder.finish_node());
    Box::new(builder.finish())
}

/// The kind and the length of the token with which `bytes` start.
fn token(bytes: &[u8]) -> (SyntaxKind, usize) {
    let is_mark = |byte: u8| matches!(byte, b'[' | b']' | b'{' | b'}' | b',' | b':');
    let run = |goes_on: &dyn Fn(u8) -> bool| bytes.iter().take_while(|&&it| goes_on(it)).count();
    match bytes[0] {
        b'"' => {
            let mut at = 1;
            while at < bytes.len() && bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            (STRING, bytes.len().min(at + 1))
        }
        first if is_mark(first) => (MARK, 1),
        first if first.is_ascii_whitespace() => (SPACE, run(&|byte| byte.is_ascii_whitespace())),
        _ => (WORD, run(&|byte| !is_mark(byte) && !byte.is_ascii_whitespace())),
    }
}

impl Tree for GreenNode {
    fn walk(&self) -> usize {
        let all = SyntaxNode::<Json>::new_root(self.clone()).descendants_with_tokens();
        let ends = |range: rowan::TextRange| usize::from(range.start()) + usize::from(range.end());
        all.map(|it| usize::from(it.kind().0) + ends(it.text_range())).sum()
    }
}
