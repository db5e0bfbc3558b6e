//! `rightmost report`

use crate::{run, save, save_rust};
use std::collections::BTreeSet;

/// What stands between each `before` and the next `after`.
fn between<'a>(text: &'a str, before: &str, after: char) -> BTreeSet<&'a str> {
    text.split(before).skip(1).map(|rest| rest.split(after).next().unwrap()).collect()
}

#[test]
fn each_clash_says_how_it_was_settled() {
    let rules =
        "%token N\n%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | e '?' | N | n; n: N;";
    let report = run("report", &save("clashes.y", rules), "").ok();
    for words in [
        "shift or reduce 1 (e): error, as their level is `nonassoc`",
        "shift or reduce 1 (e): shift, as the token binds tighter than production 1",
        "shift or reduce 2 (e): reduce 2 (e), as production 2 binds tighter than the token",
        "shift or reduce 2 (e): reduce 2 (e), as their level is `left`",
        "shift or reduce 2 (e): shift, as a shift/reduce conflict goes to the shift",
        "reduce 4 (e) or reduce 6 (n): reduce 4 (e), as a reduce/reduce conflict goes to the earliest",
    ] {
        assert!(report.contains(words), "{words} is not in {report}");
    }
    let rules = r#"pub rule s { #[yield_to("e")] "i" s; "i" s "e" s; "x"; }"#;
    assert!(
        run("report", &save_rust("yields", rules), "")
            .ok()
            .contains("shift, as production 1 yields")
    );
}

#[test]
fn grammar_text_stays_text() {
    let file = save_rust(
        "markup",
        r#"/** <img src=x> */ token T = r"<u>"; precedence { left "<!--"; }
        /** <img src=y> `<u>` */ pub rule s { s "</script>" s; s "<!--" s; "&lt;\"\\"; T; }"#,
    );
    let page = run("report --format html", &file, "").ok();
    assert_eq!(page.matches("</script>").count(), page.matches("<script").count());
    assert!(["<img", "<u>", "<!--"].iter().all(|markup| !page.contains(markup)));
    assert!(
        page.contains("&lt;/script&gt;")
            && page.contains("&amp;lt;")
            && page.contains("&lt;img src=y&gt;")
    );

    let graph = run("report --format dot", &file, "").ok();
    assert!(graph.contains(r#"[label="\"&amp;lt;\\\"\\\\\""]"#), "{graph}");
    for line in graph.lines().map(|line| line.replace("\\\\", "").replace("\\\"", "")) {
        assert!(matches!(line.matches('"').count(), 0 | 2), "{line}");
    }
}

#[test]
fn the_page_links_only_to_itself() {
    let keywords = Vec::from_iter((0..30).map(|n| format!("\"k{n}\""))).join("; ");
    let rules = format!("pub rule s {{ s s; \"(\" k* % \",\" \")\"; k; }} rule k {{ {keywords} }}");
    let page = run("report --format html", &save_rust("links", &rules), "").ok();
    let ids = between(&page, " id=\"", '"');
    let mut links = between(&page, "href=\"", '"');
    links.remove("data:,");
    assert!(
        links.iter().all(|link| link.starts_with('#') && ids.contains(&link[1..])),
        "{links:?}"
    );
    assert!(
        ["#Conflicts", "#rule-1", "#state-0", "#set-1"].iter().all(|link| links.contains(link))
    );
    assert!(!page.contains("://") && !page.contains(" src="));
    assert_eq!(page.matches("<svg").count(), 2);
}

#[test]
fn a_conflict_is_shown_with_both_derivations() {
    let file = save_rust("else", r#"pub rule s { "i" s; "i" s "e" s; "x"; }"#);
    let page = run("report --format html", &file, "").ok();
    assert_eq!(page.matches("<span class=\"leaf next\">&quot;e&quot;</span>").count(), 2);
    assert!(page.contains("Choice 1: reduce <code>s = &quot;i&quot; s</code>"));
    assert!(page.contains("<pre>#[yield_to(&quot;e&quot;)]"), "{page}");
}

#[test]
fn a_large_set_of_tokens_is_listed_once() {
    let keywords = Vec::from_iter((0..30).map(|n| format!("\"k{n}\"")));
    let rules = format!("pub rule s {{ k k; }} rule k {{ {} }}", keywords.join("; "));
    let report = run("report --algorithm canonical", &save_rust("sets", &rules), "").ok();
    assert!(
        report.contains("k = \"k7\" •  [<set 1>]") && report.contains("and 30 predicted items")
    );
    assert!(report.ends_with(&format!("Sets of tokens\n  <set 1>  {}\n", keywords.join(" "))));
}

#[test]
fn the_output_goes_to_a_file_but_never_over_the_grammar() {
    let grammar = save("own.y", "%%\ns: 'a';");
    let path = save("report.txt", "");
    let write = |path: &str| crate::rightmost(["report", &grammar, "-o", path], "");
    assert_eq!(write(&path).ok(), "");
    assert_eq!(write(&grammar).status, 2);
    assert_eq!(write(&format!("{path}/below")).status, 2);
    assert_eq!(std::fs::read_to_string(path).unwrap(), run("report", &grammar, "").ok());
}
