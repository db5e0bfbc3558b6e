//! Trees of random grammars, held to `recover` and to a fresh parse.

use crate::OnFailure;
use crate::languages::Language;
use crate::typing::Typist;
use rightmost::__private::tree_with_stretches;
use rightmost::ErrorKind;
use rightmost::tree::Tree;
use rightmost_generator::grammar::{Origin, ProductionId, TokenId};
use rightmost_generator::support::Id;
use rightmost_workbench::interpreter;
use support::random::Rng;

#[derive(Clone, Copy, Debug)]
struct Limits {
    depth: usize,
    errors: usize,
    stretch: usize,
}

impl Limits {
    fn new(rng: &mut Rng) -> Self {
        Self {
            depth: *rng.pick(&[10_000, 10_000, 10_000, 6]),
            errors: *rng.pick(&[100, 100, 2]),
            stretch: *rng.pick(&[1, 3, 8, 20]),
        }
    }
}

type Values<'src> = interpreter::Tree<'src>;

fn parser<'l, 'src>(
    language: &'l mut Language,
    limits: Limits,
) -> rightmost::Parser<'l, 'src, interpreter::Interpreter, Values<'src>, Values<'src>> {
    let parser = language.interpreter.parser(ProductionId::new(0));
    parser.max_depth(limits.depth).max_errors(limits.errors)
}

fn tree(language: &mut Language, limits: Limits, text: &str) -> Tree {
    tree_with_stretches(parser(language, limits), text, limits.stretch)
}

/// A sentence, one with a few mistakes, and garbage.
fn texts(language: &Language, rng: &mut Rng) -> Vec<String> {
    let mut texts = language.texts(rng, 2);
    if let Some(text) = texts.first_mut() {
        for _ in 0..=rng.below(2) {
            let (span, replacement) = Typist::new(&language.words).edit(rng, text);
            text.replace_range(span.start..span.end, &replacement);
        }
    }
    texts.push(language.garbage(rng));
    texts
}

#[test]
fn a_tree_is_the_parse_that_recover_makes() {
    let mut rng = Rng::new(170);
    let mut valid = 0;
    let mut repaired = 0;
    for _ in 0..120 {
        let mut language = Language::new(&mut rng);
        for text in texts(&language, &mut rng) {
            let limits = Limits::new(&mut rng);
            let source = language.source.clone();
            let _input = OnFailure(|| format!("{source}\n{text:?} {limits:?}"));
            let tree = tree(&mut language, limits, &text);
            let _tree = OnFailure(|| format!("{tree:?}"));
            support::trees::check(&tree);

            let recovered = parser(&mut language, limits).keep_going().recover(&text);
            assert_eq!(Vec::from_iter(tree.errors()), recovered.errors);
            let Some(value) = recovered.value else { continue };
            assert_eq!(shape_of_tree(&tree), shape_of_parse(&language, &value));
            *(if recovered.errors.is_empty() { &mut valid } else { &mut repaired }) += 1;
        }
    }
    assert!(valid > 50 && repaired > 100, "{valid} valid, {repaired} repaired");
}

/// The depth and the name of each node, without skipped text and error nodes.
fn shape_of_tree(tree: &Tree) -> Vec<(usize, String)> {
    let nodes = tree.root().descendants_with_depth();
    let parsed =
        nodes.filter(|(_, it)| !it.is_skipped() && !it.ancestors().any(|it| it.is_error()));
    parsed.map(|(depth, node)| (depth, node.kind().name().into())).collect()
}

/// The same from the steps of the parser.
fn shape_of_parse(language: &Language, value: &Values<'_>) -> Vec<(usize, String)> {
    let grammar = &language.built.lowered.grammar;
    let mut symbols: Vec<Vec<(usize, String)>> = Vec::new();
    for node in &value.nodes {
        let nodes = match *node {
            interpreter::Node::Token(TokenId::ERROR, _) => Vec::new(),
            interpreter::Node::Token(token, _) => vec![(0, grammar.tokens[token].name.clone())],
            interpreter::Node::Rule(production, _) => {
                let production = &grammar.productions[production];
                let rule = &grammar.rules[production.rule];
                let mut nodes =
                    symbols.split_off(symbols.len() - production.symbols.len()).concat();
                if let Origin::Declared(_) = rule.origin {
                    nodes.iter_mut().for_each(|node| node.0 += 1);
                    nodes.insert(0, (0, rule.name.clone()));
                }
                nodes
            }
        };
        symbols.push(nodes);
    }
    symbols.concat()
}

#[test]
fn an_edited_tree_equals_a_fresh_one() {
    let mut rng = Rng::new(171);
    let mut edits = 0;
    let mut partly_reused = 0;
    for _ in 0..40 {
        let mut language = Language::new(&mut rng);
        let limits = Limits::new(&mut rng);
        let mut text = language.texts(&mut rng, 3).join(";");
        let mut edited = tree(&mut language, limits, &text);
        let source = language.source.clone();
        let words = language.words.clone();
        let mut typist = Typist::new(&words);
        for step in 0..20 {
            let (span, replacement) = typist.edit(&mut rng, &text);
            let before = text.clone();
            let _input =
                OnFailure(|| format!("{source}\n{before:?} {span:?} {replacement:?} {limits:?}"));
            text.replace_range(span.start..span.end, &replacement);
            let parsed =
                parser(&mut language, limits).edit(&mut edited, span, &replacement).unwrap();
            let fresh = parser(&mut language, limits).tree(&text);
            assert!(edited == fresh, "edited:\n{edited:?}fresh:\n{fresh:?}");
            let offset = rng.below(text.len() + 1);
            let expected = parser(&mut language, limits).expected_at(&edited, offset);
            assert_eq!(expected, parser(&mut language, limits).expected_at(&fresh, offset));
            if step == 19 {
                support::trees::check(&edited);
            }
            assert!(parsed.start <= span.start && span.start + replacement.len() <= parsed.end);
            edits += 1;
            partly_reused += usize::from(parsed.len() < text.len());
        }
    }
    assert!(4 * partly_reused > edits, "only {partly_reused} of {edits} edits kept anything");
}

#[test]
fn expected_at_gives_what_an_error_there_would_list() {
    let mut rng = Rng::new(172);
    let mut after_repairs = 0;
    for _ in 0..100 {
        let mut language = Language::new(&mut rng);
        for text in texts(&language, &mut rng) {
            let limits = Limits { depth: 10_000, ..Limits::new(&mut rng) };
            let source = language.source.clone();
            let tree = tree(&mut language, limits, &text);
            let _input = OnFailure(|| format!("{source}\n{text:?} {limits:?}\n{tree:?}"));
            let tokens = language.built.lowered.grammar.tokens.clone();
            let token = |name| tokens.entries().find(|it| it.1.name == name).unwrap();
            let mut before = Vec::new();
            let mut is_repaired = false;
            // After a token has been dropped, the others alone may not say what the parser did.
            for leaf in tree.root().leaves().filter(|leaf| !leaf.is_skipped()) {
                if leaf.ancestors().any(|node| node.is_error()) {
                    if leaf.kind().name() != "invalid" || language.source.contains("error") {
                        break;
                    }
                    is_repaired = true;
                    continue;
                }
                before.push(token(leaf.kind().name()).0);
                is_repaired |= leaf.is_missing();
                if leaf.span().is_empty() || language.source.contains("error") && is_repaired {
                    continue;
                }
                let invalid = (Err::<TokenId, ()>(()), 0..0);
                let items = before.iter().map(|&token| (Ok(token), 0..0)).chain([invalid]);
                let error = parser(&mut language, limits).parse_tokens(items).unwrap_err();
                if *error.kind() != ErrorKind::InvalidToken {
                    break;
                }
                let wanted = error.expected().iter().filter(|&&name| name != "end of input");
                let found = parser(&mut language, limits).expected_at(&tree, leaf.span().end);
                let found = found.iter().map(|kind| token(kind.name()).1.display_name.as_str());
                let (found, mut wanted) = (Vec::from_iter(found), Vec::from_iter(wanted.copied()));
                // A repair decides the forks that are open, and the list of tokens leaves them open.
                if is_repaired && language.source.contains("#[fork]") {
                    assert!(!found.is_empty() || wanted.len() < error.expected().len());
                    wanted.retain(|name| found.contains(name));
                }
                assert_eq!(found, wanted, "at {leaf:?}");
                after_repairs += usize::from(is_repaired);
            }
        }
    }
    assert!(after_repairs > 50, "only {after_repairs} places came after a repair");
}
