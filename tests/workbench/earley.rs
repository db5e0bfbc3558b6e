//! Earley's parser against the tests' own recogniser, the LR parser and Catalan's numbers.

use crate::cases;
use rightmost_generator::grammar::{Grammar, RuleId, Symbol, TokenId, productive};
use rightmost_generator::rust;
use rightmost_workbench::earley::{self, Count, Forest, MAX_WORK, Parser};
use rightmost_workbench::earley::{Stop, TooMuchWork, TreeStep};
use rightmost_workbench::interpreter::Node;
use std::collections::BTreeSet;
use support::random::{RandomGrammar, Rng};

/// The inside of a `grammar!` call, lowered for Earley's parser.
pub fn lower(source: &str) -> Grammar {
    let (definition, _, errors) = rust::read(source.parse().unwrap());
    assert_eq!(errors, [], "in {source}");
    earley::lower(&definition).unwrap_or_else(|errors| panic!("{errors:?} in {source}")).grammar
}

/// The literal of each character of `text`.
pub fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let token = |character: char| {
        let name = format!("\"{character}\"");
        grammar.tokens.ids().find(|&id| grammar.tokens[id].name == name).unwrap_or(TokenId::ERROR)
    };
    text.chars().map(token).collect()
}

fn parse_within(max_work: usize, rules: &str, text: &str) -> Result<Forest, Stop> {
    let grammar = lower(&format!("struct G; pub {rules}"));
    Parser::new(&grammar, max_work).parse(&tokens(&grammar, text))
}

fn parse(rules: &str, text: &str) -> Forest {
    parse_within(MAX_WORK, rules, text).unwrap()
}

fn count(rules: &str, text: &str) -> String {
    parse(rules, text).count().unwrap().to_string()
}

const SUM: &str = r#"rule e { e "+" e; "n"; }"#;

fn sum(terms: usize) -> String {
    vec!["n"; terms].join("+")
}

/// Each node of a tree of `input` with its children, children first.
fn reductions(steps: &[TreeStep], input: &[TokenId]) -> Vec<(RuleId, Vec<Symbol>)> {
    let mut input = input.iter();
    let mut open = Vec::<(RuleId, Vec<Symbol>)>::new();
    let mut closed = Vec::new();
    for &step in steps {
        match step {
            TreeStep::Enter(rule) => {
                open.last_mut().into_iter().for_each(|parent| parent.1.push(Symbol::Rule(rule)));
                open.push((rule, Vec::new()));
            }
            TreeStep::Token => {
                open.last_mut().unwrap().1.push(Symbol::Token(*input.next().unwrap()))
            }
            TreeStep::Leave => closed.push(open.pop().unwrap()),
        }
    }
    assert!(open.is_empty() && input.next().is_none());
    closed
}

/// The recogniser takes every production for one that can be finished, so it gets only those.
fn only_productive(grammar: &Grammar) -> Grammar {
    let productive = productive(grammar);
    let derives = |symbol: &Symbol| symbol.rule().is_none_or(|rule| productive.contains(rule));
    let mut pruned = grammar.clone();
    for rule in pruned.rules.iter_mut() {
        rule.productions.retain(|&id| grammar.productions[id].symbols.iter().all(derives));
    }
    pruned
}

#[test]
fn on_any_grammar_it_stops_where_the_recogniser_does_and_lists_distinct_derivations() {
    const LISTED: usize = 30;
    let mut rng = Rng::new(40);
    let mut errors = 0;
    let mut ambiguous = 0;
    let mut infinite = 0;
    for _ in 0..400 {
        let source = RandomGrammar::new(&mut rng, true).source("algorithm = lr1");
        let grammar = lower(&source);
        let reference = only_productive(&grammar);
        let parser = Parser::new(&grammar, MAX_WORK);
        let mut input = Vec::new();
        for _ in 0..7 {
            let viable = support::earley::next_tokens(&reference, &input);
            for token in grammar.tokens.ids().skip(1).filter(|token| !viable.contains(token)) {
                let Err(Stop::Syntax { at, expected }) =
                    parser.parse(&[&input[..], &[token]].concat())
                else {
                    panic!("{input:?} {token:?} in {source}")
                };
                assert_eq!((at, &expected.iter().collect()), (input.len(), &viable), "in {source}");
                errors += 1;
            }
            let parsed = parser.parse(&input);
            assert_eq!(parsed.is_ok(), viable.contains(&TokenId::END), "{input:?} in {source}");
            if let Ok(forest) = parsed {
                let trees = Vec::from_iter(forest.trees().take(LISTED).map(Result::unwrap));
                assert_eq!(BTreeSet::from_iter(&trees).len(), trees.len(), "{input:?} in {source}");
                for (rule, children) in trees.iter().flat_map(|tree| reductions(tree, &input)) {
                    let mut productions = grammar.rules[rule].productions.iter();
                    assert!(productions.any(|&id| grammar.productions[id].symbols == children));
                }
                let all = match forest.count().unwrap() {
                    Count::Finite(all) => usize::try_from(all).unwrap_or(usize::MAX),
                    Count::Infinite => usize::MAX,
                };
                assert_eq!(trees.len(), all.min(LISTED), "{input:?} in {source}");
                ambiguous += usize::from(all > 1);
                infinite += usize::from(all == usize::MAX);
            }
            let choices = Vec::from_iter(viable.into_iter().filter(|&token| token != TokenId::END));
            if choices.is_empty() {
                break;
            }
            input.push(*rng.pick(&choices));
        }
    }
    assert!(errors > 1000 && ambiguous > 50 && infinite > 10, "{errors} {ambiguous} {infinite}");
}

#[test]
fn without_conflicts_it_finds_just_the_tree_of_the_lr_parser() {
    let mut accepted = 0;
    for case in cases(41, false, "lr1").filter(|case| !case.has_clashes()).take(100) {
        let grammar = earley::lower(&case.definition).unwrap().grammar;
        let parser = Parser::new(&grammar, MAX_WORK);
        let mut lr = support::interpreter(&case.definition, &case.built).unwrap();
        let named = |grammar: &Grammar, rule: RuleId, symbols: &[Symbol]| {
            format!("{} = {}", grammar.rules[rule].name, grammar.names(symbols))
        };
        for input in case.inputs(if grammar.tokens.len() > 5 { 3 } else { 5 }) {
            let start = case.grammar().entries[0].production;
            match (parser.parse(&input), lr.parser(start).parse_tokens(input.iter().copied())) {
                (Ok(forest), Ok(tree)) => {
                    let [Ok(only)] = &Vec::from_iter(forest.trees().take(2))[..] else {
                        panic!("{input:?} in {}", case.source)
                    };
                    let mut found = reductions(only, &input);
                    // The LR parser accepts where it would reduce the added start rule.
                    found.pop();
                    let found = found.iter().map(|(rule, symbols)| named(&grammar, *rule, symbols));
                    let reduced = tree.nodes.iter().filter_map(|node| match *node {
                        Node::Rule(id, _) => Some(case.grammar().describe(id)),
                        Node::Token(..) => None,
                    });
                    assert_eq!(Vec::from_iter(found), Vec::from_iter(reduced), "{}", case.source);
                    accepted += 1;
                }
                (Err(Stop::Syntax { at, .. }), Err(error)) => assert_eq!(at, error.span().start),
                _ => panic!("{input:?} in {}", case.source),
            }
        }
    }
    assert!(accepted > 100, "only {accepted} inputs were sentences");
}

#[test]
fn the_readings_of_a_sum_are_catalans_numbers() {
    let mut catalan = 1u128;
    for terms in 1..=40 {
        assert_eq!(count(SUM, &sum(terms)), catalan.to_string());
        catalan = catalan * (4 * terms as u128 - 2) / (terms as u128 + 1);
    }
    assert_eq!(count(SUM, &sum(101)), "896519947090131496687170070074100632420837521538745909320");
}

#[test]
fn work_is_at_worst_cubic() {
    let dense = r#"rule s { s s s s; s s; "n"; (); }"#;
    for (rules, text) in [(SUM, sum as fn(usize) -> String), (dense, |n| "n".repeat(n))] {
        let [short, long] = [30, 60].map(|n| parse(rules, &text(n)).work());
        assert!(long < 8 * short, "{short} and {long} in {rules}");
    }
    assert!(parse(SUM, &sum(60)).work() < 60 * 60 * 60 / 4);
}

#[test]
fn recursion_in_an_lr_grammar_takes_linear_work() {
    let grammars = [
        (r#"rule l { l "x"; "x"; }"#, "x"),
        (r#"rule l { "x" l; "x"; }"#, "x"),
        (r#"rule l { "x" l; (); }"#, "x"),
        (r#"rule l { "x" l?; }"#, "x"),
        (r#"rule l { "x"*; }"#, "x"),
        (r#"rule l { "x" m; } rule m { n; (); } rule n { l; }"#, "x"),
        (r#"rule l { "x" l e e; "x"; } rule e { f f; } rule f { (); }"#, "x"),
        (r#"rule l { "x" l e; "x"; } rule e { (); "y" error; }"#, "x"),
        (r#"rule l { e "x" l; (); } rule e { (); }"#, "x"),
        (r#"rule l { t l; t; } rule t { t "*" "n"; "n"; }"#, "n*n"),
        (r#"rule s { a "a"; b "b"; a; } rule a { "x" a; (); } rule b { "x" b; (); }"#, "x"),
    ];
    for (rules, unit) in grammars {
        let [short, middle, long] = [100, 200, 300].map(|n| parse(rules, &unit.repeat(n)).work());
        assert_eq!(long - middle, middle - short, "in {rules}");
        assert_eq!(count(rules, &unit.repeat(100)), "1", "in {rules}");
    }
}

#[test]
fn no_tree_is_too_deep() {
    const DEPTH: usize = 30_000;
    let nested = "(".repeat(DEPTH) + &")".repeat(DEPTH);
    let flat = "x".repeat(DEPTH);
    let grammars = [
        (r#"rule l { "(" l ")"; (); }"#, &nested),
        (r#"rule l { "x" l; (); }"#, &flat),
        (r#"rule l { l "x"; (); }"#, &flat),
    ];
    for (rules, text) in grammars {
        let forest = parse(rules, text);
        assert_eq!(forest.count().unwrap().to_string(), "1");
        let tree = forest.trees().next().unwrap().unwrap();
        assert_eq!(tree.len(), text.len() + 2 * (DEPTH + 2));
    }
}

#[test]
fn only_a_cycle_in_a_tree_of_the_input_makes_the_count_infinite() {
    let rules = r#"rule s { "a"; c "b"; "a" "a" c; } rule c { c; "a"; }"#;
    assert_eq!(["a", "ab", "aaa"].map(|text| count(rules, text)), ["1", "infinite", "infinite"]);
    assert_eq!(count(r#"rule s { e s "a"; "a"; } rule e { (); "a"; }"#, "aaa"), "2");
    assert_eq!(count(r#"rule s { ("a"?)*; }"#, ""), "infinite");
}

#[test]
fn a_token_that_leads_only_to_error_is_not_expected() {
    let rules = r#"rule s { "a" "b" error; "a" "c" never; "a" "d"; } rule never { "e" never; }"#;
    let grammar = lower(&format!("struct G; pub {rules}"));
    for text in ["a", "ab", "ace"] {
        let Err(Stop::Syntax { at, expected }) = parse_within(MAX_WORK, rules, text) else {
            panic!("{text}")
        };
        assert_eq!((at, Vec::from_iter(expected.iter())), (1, tokens(&grammar, "d")));
    }
}

#[test]
fn parsing_counting_and_walking_all_stop_at_the_limit() {
    assert!(matches!(parse_within(10_000, SUM, &sum(100)), Err(Stop::TooMuchWork { .. })));

    // The empty input has 2^(2^40) trees, each of 2^41 nodes.
    let doubling = (0..40).map(|n| format!("rule r{n} {{ r{0} r{0}; }}", n + 1));
    let rules = String::from_iter(doubling) + "rule r40 { (); (); }";
    let forest = parse_within(10_000, &rules, "").unwrap();
    assert_eq!(forest.count(), Err(TooMuchWork));
    assert_eq!(Vec::from_iter(forest.trees()), [Err(TooMuchWork)]);
}
