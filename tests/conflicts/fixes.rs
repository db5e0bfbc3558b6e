//! A fix keeps the precedence that the author gave, and shows input that it loses.

use crate::cases::{only, reports, words, yacc_reports};
use crate::reference;
use rightmost_generator::Built;
use rightmost_generator::explain::Fix;
use rightmost_generator::grammar::{Symbol, TokenId};
use rightmost_generator::lr::StateId;
use rightmost_generator::syntax::{Associativity, Definition, Level};
use std::collections::BTreeSet;
use support::earley;
use support::random::Rng;

/// The author's lines are all there and in order, each with its members and its associativity.
pub fn check_table_is_kept(before: &Definition, after: &Definition) {
    let members = |line: &Level| BTreeSet::from_iter(line.members.iter().map(ToString::to_string));
    let mut lines = after.levels.iter();
    for old in before.levels.iter() {
        let new = lines.find(|new| members(new).is_superset(&members(old))).expect("the same line");
        assert!([new.associativity, Associativity::Level].contains(&old.associativity));
    }
}

/// The input that `fix` is said to lose is a sentence that was accepted and no longer is.
pub fn check_shown_loss(before: &Built, after: &Built, fix: &Fix) {
    let Some(lost) = &fix.lost else { return };
    assert!(earley::accepts(&before.lowered.grammar, &lost.tokens), "{}", lost.text);
    assert!(can_accept(before, &lost.tokens), "{}", lost.text);
    assert!(!can_accept(after, &lost.tokens), "{}\n{}", fix.text, lost.text);
}

pub fn loses_a_short_sentence(
    before: &Built,
    after: &Built,
    sentences: &BTreeSet<Vec<TokenId>>,
) -> bool {
    // The chart is slow, so of many sentences an even sample is tried.
    let mut sample = sentences.iter().step_by(sentences.len() / 20 + 1);
    sample.any(|tokens| !can_accept(after, tokens) && can_accept(before, tokens))
}

fn can_accept(built: &Built, tokens: &[TokenId]) -> bool {
    reference::can_accept(&built.lowered.grammar, built.automaton.as_ref().unwrap(), tokens)
}

/// The first fix of the one report, without the comments that say where its lines go.
fn first_fix(rules: &str) -> Vec<String> {
    only(rules).fixes[0].pastes.iter().map(|paste| paste.text.clone()).collect()
}

#[test]
fn a_token_joins_the_level_of_its_alternative() {
    let application = r#"pub rule e { "v"; "(" e ")"; e "+" e; #[prec(APP)] e e; }"#;
    for (table, wanted) in [
        (r#"left "+"; left APP;"#, r#"left APP "v" "(";"#),
        (r#"left "+"; right APP;"#, r#"right APP "v" "(";"#),
        (r#"left APP; left "+";"#, r#"left APP "v" "(";"#),
        (r#"left "+"; level APP;"#, r#"left APP "v" "(";"#),
        (r#"left "+"; left APP "(";"#, r#"left APP "(" "v";"#),
    ] {
        assert_eq!(first_fix(&format!("precedence {{ {table} }} {application}")), [wanted]);
    }
    let product =
        r#"precedence { right M; left "+"; } pub rule e { e "+" e; #[prec(M)] e "*" e; "v"; }"#;
    assert_eq!(first_fix(product), [r#"right M "*";"#]);
    let [report] = &yacc_reports("%left APP\n%%\ne: 'v' | e e %prec APP;")[..] else { panic!() };
    assert_eq!(report.fixes[0].pastes[0].text, "%left APP 'v'");
}

#[test]
fn an_alternative_joins_the_level_of_its_token() {
    let conditional = r#"pub rule e { e "?" e ":" e; e "+" e; "v"; }"#;
    for (given, wanted) in [("?", r#"left "?" ":";"#), (":", r#"left ":" "?";"#)] {
        let rules = format!(r#"precedence {{ left "+"; left "{given}"; }} {conditional}"#);
        assert_eq!(first_fix(&rules), [wanted]);
    }
    let application = r#"precedence { right "v"; } pub rule e { "v"; "(" e ")"; e e; }"#;
    assert_eq!(first_fix(application), [r#"right "v" "(" APPLY;"#, "#[prec(APPLY)]"]);
}

#[test]
fn a_prec_never_overturns_the_level_of_another_form_of_its_alternative() {
    let reports = reports(r#"precedence { right "+"; } pub rule e { e "+"? e; "v"; }"#);
    // `e e` needs a level, but a `#[prec]` for it would make "+" group to the left.
    let [report] = &reports[..] else { panic!("one cause") };
    assert!(report.fixes.is_empty(), "{}", words(report));
}

/// Each operator has a line, named in its `#[prec]`, and the tokens are missing from the table.
/// The fixed parser must then group every pair of operators as those lines say.
#[test]
fn random_tables_keep_their_meaning() {
    let mut rng = Rng::new(5);
    for _ in 0..40 {
        let mut operators = vec![r#""+""#, r#""*""#, r#""^""#, r#""=""#, r#""@""#, ""];
        operators.retain(|operator| operator.is_empty() || rng.chance(60));
        let turn = rng.below(operators.len());
        operators.rotate_left(turn);
        let sides = Vec::from_iter(operators.iter().map(|_| *rng.pick(&["left", "right"])));
        let mut lines = Vec::from_iter(sides.iter().enumerate().map(|(n, s)| format!("{s} L{n};")));
        let alternatives = operators.iter().enumerate();
        let alternatives =
            String::from_iter(alternatives.map(|(n, sign)| format!("#[prec(L{n})] e {sign} e; ")));
        let rules = |lines: &[String]| {
            format!(r#"precedence {{ {} }} pub rule e {{ {alternatives} "v"; }}"#, lines.concat())
        };
        for text in first_fix(&rules(&lines)) {
            let line = lines.iter_mut().find(|line| text.starts_with(line.trim_end_matches(';')));
            *line.expect("only present lines grow") = text;
        }
        let (_, fixed) = support::build(&format!("struct G; {}", rules(&lines)));
        let grammar = &fixed.lowered.grammar;
        let automaton = fixed.automaton.as_ref().unwrap();
        assert_eq!(automaton.conflicts().count(), 0);
        let token = |name: &str| grammar.tokens.entries().find(|t| t.1.name == name).map(|t| t.0);
        let operand = token(r#""v""#).unwrap();
        let start = StateId::starts(grammar).next().unwrap();
        let whole = reference::path(automaton, start, &[Symbol::Rule(grammar.entries[0].rule)]);
        for (first, left) in operators.iter().enumerate() {
            for (second, right) in operators.iter().enumerate() {
                let input = [Some(operand), token(left), Some(operand)].into_iter().flatten();
                let input = Vec::from_iter(input);
                let next = token(right).unwrap_or(operand);
                let reduces =
                    reference::reaches(grammar, automaton, &input, next, whole.as_ref().unwrap());
                let wanted = first > second || first == second && sides[first] == "left";
                assert_eq!(reduces, wanted, "{left} before {right} in {}", rules(&lines));
            }
        }
    }
}

#[test]
fn a_fix_for_an_ambiguity_shows_the_input_that_it_loses() {
    let reports = reports(
        r#"pub rule statement { "with" (item+ % "," | "(" item+ % "," ")") ":"; }
        rule item { expr ("as" "a")?; } rule expr { "a"; "(" expr+ % "," ")"; }"#,
    );
    let [report] = &reports[..] else { panic!("one cause") };
    assert!(report.ambiguous);
    let lost = report.fixes.iter().filter_map(|fix| Some(fix.lost.as_ref()?.text.as_str()));
    let lost = Vec::from_iter(lost);
    assert_eq!(lost, ["with ( a , a as a ) :"]);
    assert!(words(report).contains("rejects valid input, such as:\n    with ( a , a as a ) :"));
}

#[test]
fn a_loss_is_found_in_another_context_than_the_example() {
    let dangling = r#""if" "c" "then" s ("else" s)?; "go";"#;
    assert!(only(&format!("pub rule s {{ {dangling} }}")).fixes[0].lost.is_none());
    let report =
        only(&format!(r#"pub rule s {{ {dangling} "try" "c" "c" "c" "c" s "else" "fail"; }}"#));
    let fix = report.fixes.iter().find(|fix| fix.text.contains("yield_to")).unwrap();
    assert_eq!(fix.lost.as_ref().unwrap().text, "try c c c c if c then go else fail");
}

#[test]
fn a_loss_is_found_far_behind_the_conflict_in_a_large_grammar() {
    let levels = (0..15).map(|n| format!(r#"rule e{n} {{ e{n} "o{n}" e{0}; e{0}; }}"#, n + 1));
    let levels = String::from_iter(levels);
    let keywords = String::from_iter((0..60).map(|n| format!(r#""k{n}"; "#)));
    let report = only(&format!(
        r##"pub rule s {{ a tail "!"?; b tail "?"?; a "#"; b "%"; }} rule a {{ "z"; }} rule b {{ "z"; }}
        #[inline] rule tail {{ "(" e0 ")" "[" e0 "]" "x"; }}
        {levels} rule e15 {{ {keywords} "(" e0 ")"; }}"##
    ));
    let ends = report.fixes.iter().map(|fix| fix.lost.as_ref()?.text.chars().last());
    assert_eq!(Vec::from_iter(ends), [None, Some('?'), Some('!')]);
    assert_eq!(report.fixes[0].pastes[0].text, r#"#[fork("(")]"#);
}

#[test]
fn a_fork_is_offered_only_where_every_other_fix_loses_input() {
    let offers_fork = |rules: &str| only(rules).fixes.iter().any(|fix| fix.advice.is_fork());
    assert!(!offers_fork(r#"pub rule s { "if" s ("else" s)?; "go"; }"#));
    assert!(!offers_fork(r#"pub rule e { e "+" e; "v"; }"#));
    assert!(!offers_fork(r#"pub rule s { a "x" "1"; "z" "x" "2"; } rule a { "z"; }"#));
    assert!(offers_fork(r#"pub rule s { "(" "v"+ ")" "=>"; "(" s+ ")"; "v"; }"#));
    let yacc = yacc_reports("%% s: a 'x' '1' | b 'x' '2'; a: 'z' | a 'y'; b: 'z' | b 'y';");
    assert!(yacc.iter().flat_map(|report| &report.fixes).all(|fix| !fix.advice.is_fork()));
}

#[test]
fn joining_a_nonassoc_line_loses_chains() {
    let report = only(r#"precedence { nonassoc A; } pub rule e { #[prec(A)] e "<" e; "v"; }"#);
    assert_eq!(report.fixes[0].pastes[0].text, r#"nonassoc A "<";"#);
    assert_eq!(report.fixes[0].lost.as_ref().unwrap().text, "v < v < v");
}
