//! `rightmost parse --lossless`

use crate::{run, scratch};
use serde_json::Value;

const SHAPED: &str = r#"grammar! {
    #[grammar(nodes = syntax)]
    struct Shaped;
    #[node(Blank)]
    skip " ";
    pub rule file { item*; }
    rule item { #[node(Pair)] "(" inner:item? ")"; }
}"#;

#[test]
fn the_tree_has_the_skipped_text_and_the_grammars_shape() {
    let file = scratch("shaped.rs", SHAPED);
    let printed = |format| run(&["parse", &file, "--lossless", "--format", format], "( )").stdout;
    assert_eq!(printed("text"), "file\n  Pair\n    \"(\"\n    Blank \" \"\n    \")\"\n");
    assert_eq!(printed("sexp"), "(file (Pair \"(\" Blank \")\"))\n");
    assert_eq!(printed("dot").matches(" -> ").count(), 4);
    let item = run(&["parse", &file, "--lossless", "--format", "sexp", "--rule", "item"], "()");
    assert_eq!(item.stdout, "(Pair \"(\" \")\")\n");
}

#[test]
fn broken_text_is_spelt_in_full_with_the_errors_of_recover() {
    for text in ["[1 2", "[1, ? 2] ]", ""] {
        let lossless = run(&["parse", "list.rs", "--lossless", "--format", "json"], text);
        assert_eq!(lossless.stderr, run(&["parse", "list.rs", "--recover"], text).stderr);
        let root: Value = serde_json::from_str(&lossless.stdout).unwrap();
        let mut spelt = String::new();
        let mut pending = vec![&root];
        while let Some(node) = pending.pop() {
            spelt += node["text"].as_str().unwrap_or_default();
            pending.extend(node["children"].as_array().into_iter().flatten().rev());
        }
        assert_eq!(spelt, text);
        lossless.fails(1, "<stdin>:1:");
    }
}

#[test]
fn it_needs_text_and_an_lr_parser() {
    for flag in ["--tokens", "--trace", "--algorithm=ll1", "--algorithm=earley"] {
        run(&["parse", "list.rs", "--lossless", flag], "").fails(2, "--lossless");
    }
    let yacc = scratch("lossless.y", "%% s:;");
    run(&["parse", &yacc, "--lossless"], "").fails(2, "a yacc file has no lexer");
}

#[test]
fn check_reports_the_names_that_clash() {
    let file = scratch("clashing.rs", SHAPED.replace("inner:", "cast:"));
    run(&["check", &file], "").fails(1, "every view already has `cast`");
}
