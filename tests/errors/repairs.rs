//! What holds of recovery on random grammars and inputs.
//!
//! Precedence and accepted conflicts can leave a parser a dead end: a stack that no input finishes.
//! Recovery must then pop, and one claim below is weaker for that.

use crate::history::History;
use crate::subject::{ANY_CONFLICTS, Subject};
use rightmost::{Error, ErrorKind, Recovered, Repair};
use rightmost_generator::grammar::{Symbol, TokenId};
use rightmost_workbench::interpreter::{Node, Tree};
use std::convert::Infallible;
use support::random::{RandomGrammar, Rng};

/// Calls `check` on random grammars whose language is not empty, with a sentence of each.
fn for_grammars(
    stream: u64,
    count: usize,
    source: impl Fn(&mut Rng) -> String,
    mut check: impl FnMut(&mut Subject, Vec<TokenId>, &mut Rng, &str),
) {
    let mut rng = Rng::new(stream);
    let mut checked = 0;
    while checked < count {
        let source = source(&mut rng);
        if let Some(mut subject) = Subject::new(&source)
            && let Some(sentence) = subject.sentence(&mut rng, 10)
        {
            check(&mut subject, sentence, &mut rng, &source);
            checked += 1;
        }
    }
}

fn plain(rng: &mut Rng) -> String {
    let with_precedence = rng.chance(60);
    RandomGrammar::new(rng, with_precedence).source(ANY_CONFLICTS)
}

fn garbage(subject: &Subject, rng: &mut Rng, most: usize) -> Vec<TokenId> {
    (0..rng.below(most)).map(|_| *rng.pick(&subject.tokens)).collect()
}

/// Asserts that there is a tree, that it is a derivation, and that its leaves parse to it.
fn leaves_of_sound_tree(
    subject: &mut Subject,
    recovered: &Recovered<Tree<'_>, Infallible>,
    history: &History,
    case: &str,
) -> Vec<TokenId> {
    let tree = recovered.value.as_ref().unwrap_or_else(|| panic!("no tree: {case}"));
    let shape = |tree: &Tree<'_>| {
        Vec::from_iter(tree.nodes.iter().map(|node| match *node {
            Node::Token(token, _) => Ok(token),
            Node::Rule(production, _) => Err(production),
        }))
    };
    let leaves = Vec::from_iter(shape(tree).into_iter().flatten());
    let mut symbols = Vec::new();
    for node in shape(tree) {
        let symbol = node.map(Symbol::Token).unwrap_or_else(|id| {
            let production = &subject.grammar.productions[id];
            let children = symbols.split_off(symbols.len() - production.symbols.len());
            assert_eq!(children, production.symbols, "{case}");
            Symbol::Rule(production.rule)
        });
        symbols.push(symbol);
    }
    assert_eq!(symbols, [Symbol::Rule(subject.grammar.entries[0].rule)], "{case}");

    // After popping, a clash may have been settled by a token that is no longer there.
    let may_differ = subject.has_clashes && history.has_popped;
    if !leaves.contains(&TokenId::ERROR) && !may_differ {
        let reparsed = subject.parser().parse_tokens(leaves.clone());
        assert_eq!(reparsed.as_ref().map(shape), Ok(shape(tree)), "{case}");
    }
    leaves
}

/// The names of the tokens of `input`, edited as the errors say.
fn edited(subject: &Subject, input: &[TokenId], errors: &[Error<Infallible>]) -> Vec<String> {
    let name = |token: &TokenId| Some(subject.grammar.tokens[*token].display_name.clone());
    let mut kept = Vec::from_iter(input.iter().map(name));
    let mut inserted_before = vec![Vec::new(); input.len() + 1];
    for repair in errors.iter().flat_map(Error::repairs) {
        match repair {
            Repair::Inserted { token, at, .. } => inserted_before[*at].push(token.to_string()),
            Repair::Deleted { span, .. } => {
                let deleted = &mut kept[span.start..span.end];
                assert!(!span.is_empty() && deleted.iter().all(Option::is_some), "{errors:?}");
                deleted.fill(None);
            }
            _ => unreachable!(),
        }
    }
    let places = inserted_before.into_iter().zip(kept.into_iter().chain([None]));
    places.flat_map(|(inserted, kept)| inserted.into_iter().chain(kept)).collect()
}

fn check_garbage(subject: &mut Subject, input: &[TokenId], source: &str) {
    let names = |tokens: &[TokenId], subject: &Subject| {
        Vec::from_iter(
            tokens.iter().map(|&token| subject.grammar.tokens[token].display_name.clone()),
        )
    };
    let case = format!("{source}{}", names(input, subject).join(" "));
    let mut history = History::default();
    let parser = subject.parser().max_errors(usize::MAX).trace(|step| history.observe(step));
    let recovered = parser.recover_tokens(input.to_vec());
    assert_eq!(recovered.errors.first().map(|error| error.span().start), subject.fails_at(input));
    let leaves = leaves_of_sound_tree(subject, &recovered, &history, &case);
    assert_eq!(edited(subject, input, &recovered.errors), names(&leaves, subject), "{case}");
}

#[test]
fn the_repairs_that_are_reported_give_the_tree() {
    for_grammars(1, 50, plain, |subject, _, rng, source| {
        for _ in 0..3 {
            let input = garbage(subject, rng, 8);
            check_garbage(subject, &input, source);
        }
    });
}

#[test]
fn a_tree_comes_out_where_precedence_forbids_the_shortest_way() {
    // Each opens a stack that is too deep for the search to close.
    for (rules, text) in [
        // The `else` that a `try` needs goes to an inner `if` first.
        (r#"pub rule s { "k"; "i" s; "i" s "e" s; "t" s "e" "k"; "(" s ")"; }"#, "(ti"),
        // After `k ~ k`, the `~` that a bracket needs cannot come, and no other token can.
        (
            r#"precedence { nonassoc "~"; } pub rule s { "k"; "(" s ")"; "[" e "~" "]"; } rule e { "k"; e "~" e; }"#,
            "([k~k",
        ),
    ] {
        let source = format!("#[grammar({ANY_CONFLICTS})] struct G; {rules}");
        let mut subject = Subject::new(&source).unwrap();
        let text = "(".repeat(40) + text;
        let mut history = History::default();
        let recovered = subject.parser().trace(|step| history.observe(step)).recover(&text);
        let leaves = leaves_of_sound_tree(&mut subject, &recovered, &history, &source);
        assert!(leaves.len() > 80, "the sound brackets are kept: {source}");
    }
}

#[test]
fn an_insertion_that_leads_nowhere_is_not_reported() {
    // `cs` takes every `c`, so nothing that starts with `b` can end.
    let rules = r#"pub rule s { (); "b" cs "c"; } rule cs { (); "c" cs; }"#;
    let source = format!("#[grammar({ANY_CONFLICTS})] struct G; {rules}");
    let mut subject = Subject::new(&source).unwrap();
    let errors = subject.parser().recover("ccc").errors;
    let repairs = Vec::from_iter(errors.iter().flat_map(Error::repairs));
    assert!(repairs.iter().all(|repair| matches!(repair, Repair::Deleted { .. })), "{repairs:?}");
    let input = [subject.literal('c'); 3];
    check_garbage(&mut subject, &input, &source);
}

#[test]
fn the_claims_hold_at_dead_ends() {
    for (rules, text) in [
        // An inserted token settles a conflict and is popped again, so the leaves do not parse.
        (
            r#"precedence { left "b"; right "a"; } pub rule s { "a" s "a"; s "b" s; "a"; "a" "a"; }"#,
            "aabb",
        ),
        // A rule made only of inserted tokens is dropped, and its insertions with it.
        (
            r#"precedence { left "b"; } pub rule s { "b"; t "a" "a"; "a" s; }
            rule t { #[prec("b")] "b" t "a"; "b" u "a"; } rule u { v; }
            rule v { "b" v; v "b" v; v "a" v; "b"; }"#,
            "aababb",
        ),
    ] {
        let source = format!("#[grammar({ANY_CONFLICTS})] struct G; {rules}");
        let mut subject = Subject::new(&source).unwrap();
        let input = Vec::from_iter(text.chars().map(|letter| subject.literal(letter)));
        check_garbage(&mut subject, &input, &source);
    }
}

#[test]
fn a_detour_round_a_conflict_is_still_the_shortest() {
    let rules = r#"pub rule s { "b" s; "a"; t "a" u; "b" t "a"; }
        rule u { "c" u; "c" u "a"; "a" t "b"; "a" u; } rule t { s; "c"; }"#;
    let mut subject =
        Subject::new(&format!("#[grammar({ANY_CONFLICTS})] struct G; {rules}")).unwrap();
    let input = [subject.tokens[1]; 2];
    assert!(!can_be_mended(&mut subject, &input, 2, 2));
    assert_eq!(subject.parser().recover_tokens(input).errors[0].repairs().len(), 3);
}

#[test]
fn a_tree_comes_out_when_the_search_has_no_budget_left() {
    // Five kinds of bracket make the search wide, so that the first error uses up its budget.
    let lavish =
        r#"rule waste { "k"; "(" waste ")"; "[" waste "]"; "{" waste "}"; "<" waste ">"; }"#;
    let source = |rng: &mut Rng| {
        let rules = plain(rng).replace("pub rule", "rule");
        format!(r#"{rules} pub rule all {{ (waste r0 ";")+; }} {lavish}"#)
    };
    for_grammars(2, 3, source, |subject, _, rng, source| {
        let mut input = Vec::new();
        for _ in 0..12 {
            input.extend([subject.literal('('); 20]);
            input.extend(garbage(subject, rng, 30));
        }
        check_garbage(subject, &input, source);
    });
}

#[test]
fn a_tree_comes_out_with_the_error_symbol() {
    let source = |rng: &mut Rng| {
        let mut random = RandomGrammar::new(rng, true);
        for alternatives in &mut random.rules {
            let mut body = rng.pick(alternatives).1.clone();
            let from = rng.below(body.len() + 1);
            body.splice(from..from + rng.below(body.len() + 1 - from), ["error".into()]);
            alternatives.extend(rng.chance(60).then_some((String::new(), body)));
        }
        random.source(ANY_CONFLICTS)
    };
    for_grammars(3, 50, source, |subject, _, rng, source| {
        for _ in 0..3 {
            let input = garbage(subject, rng, 10);
            let mut history = History::default();
            let recovered =
                subject.parser().trace(|step| history.observe(step)).recover_tokens(input.clone());
            leaves_of_sound_tree(subject, &recovered, &history, &format!("{source}{input:?}"));
        }
    });
}

#[test]
fn a_tree_comes_out_with_modes_contextual_tokens_and_invalid_text() {
    let source = |rng: &mut Rng| {
        let mut source = plain(rng).replace(r#""c""#, r#""ab""#);
        source += r#"#[push(m)] skip "<"; mode m { #[pop] skip ">"; }"#;
        for literal in ["a", "b", "ab", "d"] {
            let modes = rng.pick(&["main", "m", "main, m", "main, m"]);
            let attribute = rng.pick(&["", "#[contextual]", "#[push(m)]", "#[pop]"]);
            source += &format!(r#"mode {modes} {{ {attribute} token "{literal}"; }}"#);
        }
        source
    };
    for_grammars(4, 60, source, |subject, _, rng, source| {
        for _ in 0..3 {
            let characters = ['a', 'a', 'b', 'b', 'd', 'e', '<', '>', 'é'];
            let text = String::from_iter((0..rng.below(10)).map(|_| rng.pick(&characters)));
            let mut history = History::default();
            let recovered = subject.parser().trace(|step| history.observe(step)).recover(&text);
            leaves_of_sound_tree(subject, &recovered, &history, &format!("{source}{text}"));
            let parsed = subject.parser().parse(&text).err();
            let start = |error: &Error<Infallible>| (error.span().start, error.kind().clone());
            assert_eq!(recovered.errors.first().map(start), parsed.as_ref().map(start));
        }
    });
}

#[test]
fn outside_tokens_with_values_are_never_made_up() {
    let source = r#"struct G; type Token = T;
        token N: u8 = T::N(value); token "+" = T::Plus; token "(" = T::Open; token ")" = T::Close;
        pub rule all { sum?; } rule sum { atom; sum "+" atom; } rule atom { N; "(" sum ")"; }"#;
    let mut subject = Subject::new(source).unwrap();
    let mut rng = Rng::new(5);
    for _ in 0..12 {
        let input = garbage(&subject, &mut rng, 8);
        check_garbage(&mut subject, &input, source);
        for error in subject.parser().recover_tokens(input).errors {
            assert!(!error.to_string().contains("inserted N"), "{error}");
            assert_ne!(error.kind(), &ErrorKind::TooDeep);
        }
    }
}

/// Whether at most `edits` insertions and deletions, the first at or after `from`, give a sentence.
fn can_be_mended(subject: &mut Subject, input: &[TokenId], from: usize, edits: usize) -> bool {
    let Some(error) = subject.fails_at(input) else { return true };
    let mut places = (from..=error).filter(|_| edits > 0);
    places.any(|at| {
        let (before, after) = input.split_at(at);
        let inserted = subject.tokens.iter().map(|&token| [before, &[token], after].concat());
        let deleted = after.get(1..).map(|rest| [before, rest].concat());
        let changed = Vec::from_iter(inserted.chain(deleted));
        changed.iter().any(|input| can_be_mended(subject, input, at, edits - 1))
    })
}

#[test]
fn a_single_error_gets_the_fewest_edits() {
    let mut compared = 0;
    for_grammars(6, 100, plain, |subject, mut input, rng, source| {
        for _ in 0..3 {
            let at = rng.below(input.len() + 1);
            let removed = at..(at + rng.below(2)).min(input.len());
            input.splice(removed, garbage(subject, rng, 2));
            let Some(at) = subject.fails_at(&input) else { continue };
            let fewest = (1..=3).find(|&edits| can_be_mended(subject, &input, at, edits));
            let Some(fewest) = fewest else { continue };
            let errors = subject.parser().recover_tokens(input.clone()).errors;
            if fewest == 1 || errors.len() == 1 {
                let made = Vec::from_iter(errors.iter().map(|error| error.repairs().len()));
                assert_eq!(made, [fewest], "{source}{input:?}");
                compared += 1;
            }
        }
    });
    assert!(compared > 100, "only {compared} repairs were compared");
}
