//! Generated sentences are given to the runtime, which the generator here does not get to ask.

use crate::{Case, cases};
use rightmost_generator::grammar::ProductionId;
use rightmost_workbench::interpreter::Node;
use rightmost_workbench::sentences::{Sentences, Shortage};
use std::collections::BTreeSet;

/// The texts of `count` sentences, each of which lexes and parses, and the productions used.
fn generate(
    case: &Case,
    count: usize,
    max_tokens: usize,
) -> Result<(Vec<String>, BTreeSet<ProductionId>), Shortage> {
    let grammar = case.grammar();
    let built = &case.built;
    let mut interpreter = support::interpreter(&case.definition, built).unwrap();
    let entry = grammar.entries[0];
    let mut sentences = Sentences::new(
        grammar,
        interpreter.tables,
        built.lexer.as_ref(),
        entry,
        max_tokens,
        support::random::seed(),
    )?;
    let mut texts = Vec::new();
    let mut used = BTreeSet::from([entry.production]);
    for _ in 0..count {
        let sentence = sentences.next(&mut |_| true)?;
        let tree = interpreter.parser(entry.production).parse(&sentence.text);
        let tree = tree.unwrap_or_else(|error| panic!("{error}: {sentence:?} in {}", case.source));
        let mut tokens = Vec::new();
        for node in tree.nodes {
            match node {
                Node::Token(token, _) => tokens.push(token),
                Node::Rule(production, _) => _ = used.insert(production),
            }
        }
        assert_eq!(tokens, sentence.tokens, "{:?} in {}", sentence.text, case.source);
        assert!(tokens.len() <= max_tokens);
        texts.push(sentence.text);
    }
    Ok((texts, used))
}

#[test]
fn every_sentence_parses_whatever_precedence_has_ruled_out() {
    let mut settled = 0;
    // A grammar runs only if it accepts its conflicts, and only then are endless reductions refused.
    for case in cases(6, true, "lr1, shift_reduce = 1").take(150) {
        match generate(&case, 10, 12) {
            Ok(_) => settled += usize::from(case.has_clashes()),
            Err(shortage) => {
                let mut interpreter = support::interpreter(&case.definition, &case.built).unwrap();
                let start = case.grammar().entries[0].production;
                let missed = case.inputs(4).into_iter().find(|input| {
                    interpreter.parser(start).parse_tokens(input.iter().copied()).is_ok()
                });
                assert_eq!(missed, None, "{shortage:?} in {}", case.source);
            }
        }
    }
    assert!(settled > 30, "only {settled} grammars had clashes");
}

#[test]
fn as_many_sentences_as_productions_use_them_all() {
    for case in cases(7, false, "lr1").filter(|case| !case.has_clashes()).take(60) {
        let productions = case.grammar().productions.len();
        let (_, used) = generate(&case, productions, 40).unwrap();
        assert_eq!(used.len(), productions, "in {}", case.source);
    }
}

/// Sentences that use every production of a grammar whose lexer is in the way.
fn texts(declarations: &str) -> Vec<String> {
    let case = Case::new(format!("struct G; {declarations}")).unwrap();
    let (texts, used) = generate(&case, 60, 16).unwrap();
    assert_eq!(used.len(), case.grammar().productions.len(), "{texts:?}");
    texts
}

#[test]
fn identifiers_vary_and_avoid_keywords() {
    let texts = texts(r#"skip " "; token ID = r"[a-c]+"; pub rule s { "a" ID; "b" ID; "ab" ID; }"#);
    let names = BTreeSet::from_iter(texts.iter().map(|text| text.split(' ').nth(1).unwrap()));
    assert!(names.len() > 15 && names.is_disjoint(&["a", "b", "ab"].into()), "{names:?}");
}

#[test]
fn tokens_are_kept_apart_without_spaces() {
    texts(
        r#"token ID = r"[a-z]+"; token N = r"[0-9]+"; pub rule s { (ID N)+; "." "." ID; "..."; }"#,
    );
    texts(r##"skip r"#[^\n]*\n"; token ID = r"[a-z]+"; pub rule s { ID+; }"##);
    texts(r#"#[nested("*/")] skip "/*"; token ID = r"[a-z]+"; pub rule s { ID+; }"#);
    // Here a space is what runs two tokens together.
    texts(r#"skip r"[ \t]"; pub rule s { "order" "by"; "order by" "!"; }"#);
}

#[test]
fn contextual_tokens_are_spelt_for_their_context() {
    texts(
        r#"#[contextual] token ">>"; #[contextual] token "a"; token ID = r"[ab]";
        pub rule s { "<" ID ">" ">"; "[" ID ">>"; "(" "a" "!"; "(" ID "?"; }"#,
    );
}

#[test]
fn modes_are_entered_by_tokens_and_by_skips() {
    texts(
        r#"skip " "; #[push(text)] token "'"; #[push(raw)] skip "<"; token ID = r"[a-z]+";
        mode text { #[pop] token "'"; token CHARS = r"[^'{]+"; #[push(main)] token "{"; }
        mode raw { #[pop] skip ">"; token BYTES = r"[α-ω]+"; }
        #[pop] token "}";
        pub rule s { ID; BYTES s; "'" (CHARS? "{" s "}")* CHARS? "'"; }"#,
    );
}

#[test]
fn a_lack_of_sentences_has_its_reason() {
    let shortage = |rules: &str| {
        generate(&Case::new(format!("struct G; {rules}")).unwrap(), 1, 5).unwrap_err()
    };
    assert_eq!(shortage(r#"pub rule s { t t; } rule t { "a" "b" "c"; }"#), Shortage::TooLong(6));
    assert_eq!(shortage(r#"pub rule s { "a" error; }"#), Shortage::OnlyErrors);
    assert_eq!(shortage(r#"token ID = r"[a-z]+"; pub rule s { ID ID; }"#), Shortage::Unspellable);
    assert_eq!(shortage(r#"pub rule s { t "a"; } rule t { "a" t; "a"; }"#), Shortage::Rejected);
}
