//! `expected()` has every token that could come next, and no other.

use crate::subject::{ANY_CONFLICTS, Subject, sorted};
use rightmost_generator::grammar::TokenId;
use support::earley;
use support::random::{RandomGrammar, Rng};

const ALGORITHMS: [&str; 5] = ["lr1", "lalr", "canonical", "slr", "lr0"];

/// Walks through the language, and at each step provokes every error there is.
fn check(subject: &mut Subject, rng: &mut Rng, with_earley: bool, source: &str) -> usize {
    let mut prefix = Vec::new();
    let mut errors = 0;
    for _ in 0..6 {
        let mut next = subject.next_tokens(&prefix);
        if with_earley {
            let reference = earley::next_tokens(&subject.grammar, &prefix);
            assert_eq!(subject.names(next.clone()), subject.names(reference), "{source}{prefix:?}");
        }
        let mut pushed = subject.parser().push();
        prefix.iter().for_each(|&token| pushed.feed(token).unwrap());
        let mut claims = vec![pushed.expected()];
        drop(pushed);
        for wrong in [&subject.tokens[..], &[TokenId::END]].concat() {
            if !next.contains(&wrong) {
                let input = prefix.iter().copied().chain((wrong != TokenId::END).then_some(wrong));
                claims.push(subject.parser().parse_tokens(input).unwrap_err().expected().to_vec());
                errors += 1;
            }
        }
        for claim in claims {
            assert_eq!(sorted(claim), subject.names(next.clone()), "{source}{prefix:?}");
        }
        next.retain(|&token| token != TokenId::END);
        if next.is_empty() {
            break;
        }
        prefix.push(*rng.pick(&next));
    }
    errors
}

fn check_random_grammars(stream: u64, with_precedence: bool) {
    let mut rng = Rng::new(stream);
    let mut errors = 0;
    for _ in 0..80 {
        let random = RandomGrammar::new(&mut rng, with_precedence);
        for algorithm in ALGORITHMS {
            let source = random.source(&format!("algorithm = {algorithm}, {ANY_CONFLICTS}"));
            let Some(mut subject) = Subject::new(&source) else { break };
            let with_earley = !with_precedence && !subject.has_conflicts;
            errors += check(&mut subject, &mut rng, with_earley, &source);
        }
    }
    assert!(errors > 1_000, "only {errors} errors were compared");
}

#[test]
fn it_is_exact_under_every_algorithm() {
    check_random_grammars(1, false);
}

#[test]
fn it_is_exact_with_precedence() {
    check_random_grammars(2, true);
}

#[test]
fn reductions_on_the_bad_token_change_nothing() {
    for algorithm in &ALGORITHMS[..4] {
        let rules = r#"pub rule s { v "."; "<" v ">"; } rule v { "k"; "k" "?"; }"#;
        let source = format!("#[grammar(algorithm = {algorithm})] struct G; {rules}");
        let mut subject = Subject::new(&source).unwrap();
        for text in ["k", "k>"] {
            let error = subject.parser().parse(text).unwrap_err();
            assert_eq!((error.span().start, error.expected()), (1, &["`.`", "`?`"][..]));
        }
    }
}

#[test]
fn it_is_exact_under_long_chains_of_reductions() {
    let rules = r#"pub rule s { "(" l ")"; "[" l "]"; s ";" s "."; } rule l { "k"; "k" l; }"#;
    let mut subject = Subject::new(&format!("struct G; {rules}")).unwrap();
    let list = "k".repeat(200);
    // The second list takes the place of the first on the stack, inside another bracket.
    let text = format!("({list});({list}]);[{list})]..");
    let errors = subject.parser().recover(&text).errors;
    let expected = Vec::from_iter(errors.iter().map(|error| sorted(error.expected().to_vec())));
    assert_eq!(expected, [["`)`", "`k`"], ["`]`", "`k`"]]);
}
