//! What each feature answers.

use crate::client::{Client, SERVER, formatting_options, items, position, range};
use serde_json::{Value, json};

#[test]
fn a_diagnostic_has_the_repair_and_the_open_bracket() {
    let diagnostics = Client::with_text("").open("fn f(a {}");
    assert_eq!(items(&diagnostics).len(), 1);
    assert_eq!(diagnostics[0]["message"], "expected `,` or `)`, found `{`; inserted `)`");
    assert_eq!(diagnostics[0]["range"], range((0, 7), (0, 8)));
    assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["range"], range((0, 4), (0, 5)));
}

#[test]
fn an_early_end_is_shown_in_the_last_line_with_text() {
    assert_eq!(Client::with_text("").open("a = 1\n\n")[0]["range"], range((0, 5), (0, 5)));
}

#[test]
fn completion_offers_what_can_stand_at_the_cursor() {
    let mut client = Client::with_text("");
    for (text, expected) in [
        ("|", "false fn if let return true while"),
        ("if 1 {} el|", "else false fn if let return true while"),
        ("if 1 {} else |", "if"),
        ("if 1 {} else i|\nlet a = 1;", "if"),
        ("let a = 1; let |", ""),
        ("let a = 1; fn f(|", ""),
        ("let a = 1; a |", ""),
        ("let a = 1; let b = |", "a false true"),
        ("let a = 1; let b = |\nlet c = 2;", "a false true"),
        ("let a = 1; let b = a + t|r; fn g() {}", "a false g true"),
        ("fn f(p) { let v = 1; return |", "f false p true v"),
        ("fn f(p) {\n  g(1, |\n}\nfn g(q) {}", "f false g p true"),
        ("fn f(p) { let v = 1; } x = |", "f false true"),
        ("fn f(p) {} |", "f false fn if let return true while"),
        ("x = /* a */|", "false true"),
        ("x = /* a| */", ""),
        ("x = // a|", ""),
        ("x = \"a|\";", ""),
        ("x = \"a |", ""),
        ("f(\"a, b|);", ""),
        ("x = /* a\n b |", ""),
        ("x = 1|", ""),
    ] {
        client.open(&text.replace('|', ""));
        let before = Vec::from_iter(text[..text.find('|').unwrap()].split('\n'));
        let cursor = position(before.len() - 1, before[before.len() - 1].len());
        let offers = client.ask("completion", json!({ "position": cursor }));
        let labels = Vec::from_iter(items(&offers).iter().map(|it| it["label"].as_str().unwrap()));
        assert_eq!(labels.join(" "), expected, "in {text:?}");
    }
}

#[test]
fn semantic_tokens_follow_the_tree_and_never_span_lines() {
    let mut client = Client::start(SERVER);
    let capabilities = client.initialize(json!({}));
    let legend = &capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    client.open("fn f(p) { /* a\r\n\r\nb */ g(\"🦀\", p + 1) }");
    let tokens = client.ask("semanticTokens/full", json!({}));
    let tokens = items(&tokens["data"]).chunks(5).map(|token| {
        let name = legend[token[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {name}", token[0], token[1], token[2])
    });
    assert_eq!(
        Vec::from_iter(tokens).join(", "),
        "0 0 2 keyword, 0 3 1 function, 0 2 1 parameter, 0 5 4 comment, 2 0 4 comment, \
         0 5 1 function, 0 2 4 string, 0 6 1 variable, 0 2 1 operator, 0 2 1 number"
    );
}

#[test]
fn brackets_and_runs_of_comments_fold() {
    let text = "// a\n// b\nif x { // c\n  // d\n  f([\n    1\n  ]);\n} else {\n  g();\n  h();";
    let folds = Client::with_text(text).ask("foldingRange", json!({}));
    let lines = items(&folds).iter().map(|it| json!([it["startLine"], it["endLine"], it["kind"]]));
    let expected = json!([[0, 1, "comment"], [2, 6, null], [4, 5, null], [7, 9, null]]);
    assert_eq!(Value::from_iter(lines), expected);
}

#[test]
fn symbols_nest_if_the_client_can_show_that() {
    let text = "fn f() {\n  if x { let a = 1; }\n}let b = 2;\nlet = 3;";
    let mut client = Client::start(SERVER);
    let symbols = json!({ "hierarchicalDocumentSymbolSupport": true });
    client.initialize(json!({ "textDocument": { "documentSymbol": symbols } }));
    client.open(text);
    let symbols = client.ask("documentSymbol", json!({}));
    assert_eq!(symbols[0]["range"], range((0, 0), (2, 1)));
    assert_eq!(symbols[0]["children"][0]["selectionRange"], range((1, 13), (1, 14)));
    assert_eq!(
        Value::from_iter(items(&symbols).iter().map(|it| it["name"].clone())),
        json!(["f", "b"])
    );

    let symbols = Client::with_text(text).ask("documentSymbol", json!({}));
    let flat = items(&symbols).iter().map(|it| json!([it["name"], it["containerName"]]));
    assert_eq!(Value::from_iter(flat), json!([["f", null], ["a", "f"], ["b", null]]));
}

#[test]
fn a_selection_grows_node_by_node() {
    let text = "a; f(b * cd + 1);";
    let mut client = Client::with_text(text);
    let selections = client.ask("selectionRange", json!({ "positions": [position(0, 11)] }));
    let chain = std::iter::successors(selections.get(0), |it| it.get("parent"));
    let texts = chain.map(|it| {
        let column = |end: &str| it["range"][end]["character"].as_u64().unwrap() as usize;
        &text[column("start")..column("end")]
    });
    let expected =
        ["cd", "b * cd", "b * cd + 1", "(b * cd + 1)", "f(b * cd + 1)", &text[3..], text];
    assert_eq!(Vec::from_iter(texts), expected);
}

#[test]
fn formatting_replaces_the_text_unless_it_is_formatted() {
    let mut client = Client::with_text("f( 1 ) ;\n//🦀");
    let edit = json!({ "range": range((0, 0), (1, 4)), "newText": "f(1);\n//🦀\n" });
    assert_eq!(client.ask("formatting", formatting_options()), json!([edit]));
    client.change(json!([{ "range": edit["range"], "text": edit["newText"] }]));
    assert_eq!(client.ask("formatting", formatting_options()), json!([]));
}
