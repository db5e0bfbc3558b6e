//! grmtools' CPCT+ with its defaults, which give it half a second for each file.

use crate::Outcome;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::RTParserBuilder;
use lrtable::Minimiser;

pub fn parser() -> impl Fn(&str) -> Outcome {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::new(kind, include_str!("lua.y")).expect("a valid grammar");
    let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("a table");
    let mut lexer = LRNonStreamingLexerDef::<DefaultLexerTypes>::from_str(include_str!("lua.l"))
        .expect("a valid lexer");
    let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, id.as_storaget())).collect();
    assert_eq!(lexer.set_rule_ids(&ids), (None, None), "both know the same tokens");
    move |text| {
        let parser = RTParserBuilder::new(&grammar, &table);
        let (tree, errors) = parser.parse_map(&lexer.lexer(text), &|_| (), &|_, _| ());
        Outcome { has_tree: tree.is_some(), errors: errors.len() }
    }
}
