//! Small grammars that tell the constructions apart.

use crate::run;
use rightmost_generator::lr::Counts;
use rightmost_generator::syntax::Algorithm;

/// The conflicts under each construction, weakest first.
fn conflicts(rules: &str) -> [(usize, usize); 5] {
    Algorithm::ALL.map(|algorithm| {
        let source = format!("#[grammar(algorithm = {})] struct G; {rules}", algorithm.name());
        let Counts { shift_reduce, reduce_reduce } =
            support::build(&source).1.automaton.unwrap().counts;
        (shift_reduce, reduce_reduce)
    })
}

#[test]
fn accepting_does_not_conflict_with_a_shift() {
    assert_eq!(conflicts(r#"pub rule s { s "a"; "a"; }"#), [(0, 0); 5]);
}

#[test]
fn a_right_recursive_list_needs_slr() {
    assert_eq!(
        conflicts(r#"pub rule s { "a" s; "a"; }"#),
        [(1, 0), (0, 0), (0, 0), (0, 0), (0, 0)]
    );
}

#[test]
fn assignment_through_a_pointer_needs_lalr() {
    let rules = r#"pub rule s { l "=" r; r; } rule l { "*" r; "x"; } rule r { l; }"#;
    assert_eq!(conflicts(rules), [(1, 0), (1, 0), (0, 0), (0, 0), (0, 0)]);
}

#[test]
fn crossed_contexts_need_lr1() {
    let rules = r#"pub rule c { "get" p; "get" q "!"; "set" q; "set" p "!"; }
                   rule p { "a"; } rule q { "a"; }"#;
    assert_eq!(conflicts(rules)[2..], [(0, 2), (0, 0), (0, 0)]);
}

#[test]
fn precedence_in_one_context_does_not_reach_another() {
    let accepts = |algorithm: &str, input: &str| {
        let (_, built) = support::build(&format!(
            r#"#[grammar(algorithm = {algorithm})] struct G; precedence {{ left "w"; }}
               pub rule s {{ "<" r "w"; "[" r "]"; }} rule r {{ "w"; "w" "w"; }}"#
        ));
        let grammar = &built.lowered.grammar;
        let token = |c: char| grammar.tokens.entries().find(|(_, t)| t.literal == Some(c.into()));
        let tokens = Vec::from_iter(input.chars().map(|c| token(c).unwrap().0));
        run(grammar, built.automaton.as_ref().unwrap(), &tokens).is_ok()
    };
    assert!(accepts("lr1", "[ww]") && accepts("lr1", "<ww"));
    assert!(!accepts("lalr", "[ww]") && accepts("lalr", "<ww"));
}
