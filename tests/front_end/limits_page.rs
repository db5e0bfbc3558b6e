//! Holds the numbers of `docs/limits.md` to the constants that set them.
//!
//! Most of the constants are private, so their values are read from the source.

use regex::Regex;
use std::fs;

const PAGE: &str = include_str!("../../docs/limits.md");

/// Words of the page, with `#` for the number, and the file and name of that number's constant.
#[rustfmt::skip]
const CLAIMS: &[(&str, &str, &str)] = &[
    ("the parser's stack | # |", "runtime/src/parser.rs", "DEFAULT_MAX_DEPTH"),
    ("modes entered and not left | # |", "runtime/src/parser.rs", "DEFAULT_MAX_DEPTH"),
    ("errors in `recover` | # |", "runtime/src/parser.rs", "DEFAULT_MAX_ERRORS"),
    ("| # steps, and", FORK_WORK, "FIRST_STEPS"),
    ("and # for each token |", FORK_WORK, "STEPS_PER_TOKEN"),
    ("it may take # steps", FORK_WORK, "FIRST_STEPS"),
    ("and # more for each token", FORK_WORK, "STEPS_PER_TOKEN"),
    ("more than # tokens a second time", "runtime/src/recover/forks.rs", "FIRST_READ_AGAIN"),
    ("and # for each byte of input", "runtime/src/recover/forks.rs", "READ_AGAIN_PER_BYTE"),
    ("in an alternative | # |", "generator/src/rust/parts.rs", "MAX_DEPTH"),
    ("in a piece of Rust | # |", "generator/src/rust/code.rs", "MAX_NESTING"),
    ("patterns inside one another | # |", REGEXES, "MAX_PATTERN_DEPTH"),
    ("with its patterns substituted | # |", REGEXES, "MAX_LENGTH"),
    ("with repetitions expanded | # |", "generator/src/lexer/nfa.rs", "MAX_NODES"),
    ("states in the lexer's DFA | # |", "generator/src/lexer/dfa.rs", "MAX_STATES"),
    ("steps to build that DFA | # |", "generator/src/lexer/dfa.rs", "MAX_WORK"),
    ("groups inside one another | # |", "generator/src/lower/expand.rs", "MAX_DEPTH"),
    ("expanding shorthand | # |", "generator/src/lower/expand.rs", "MAX_WORK"),
    ("with different arguments | # |", "generator/src/lower/instances.rs", "MAX_INSTANCES"),
    ("parameters replaced | # |", "generator/src/lower/terms.rs", "MAX_TERM_SIZE"),
    ("that arguments build up | # |", "generator/src/lower/terms.rs", "MAX_TYPE_LENGTH"),
    ("and types together | # |", "generator/src/lower/terms.rs", "MAX_SPELLING"),
    ("productions after expansion | # |", "generator/src/lower/productions.rs", "MAX_PRODUCTIONS"),
    ("states during construction | # |", "generator/src/lr/mod.rs", "MAX_STATES"),
    ("items in all LR(0) states | # |", "generator/src/lr/lr0.rs", "MAX_ITEMS"),
    ("`algorithm = canonical` | # |", "generator/src/lr/canonical.rs", "MAX_TRANSITIONS"),
    ("in the finished tables | # |", "format/src/parsing.rs", "LIMIT"),
];
const FORK_WORK: &str = "runtime/src/automaton/fork/work.rs";
const REGEXES: &str = "generator/src/lexer/regex/resolve.rs";

#[test]
fn each_number_is_its_constant() {
    let page = Vec::from_iter(PAGE.split_whitespace()).join(" ");
    for claim in claims() {
        assert!(page.contains(&claim), "docs/limits.md does not say {claim:?}");
    }
    assert!(page.contains("up to 2³⁰ in all"));
    assert_eq!(constant(FORK_WORK, "MOST_STEPS").next_power_of_two(), 1 << 30);
}

#[test]
fn each_row_with_a_number_has_a_constant() {
    let claims = claims();
    let has_number = Regex::new(r"^\|.*\| [0-9]").unwrap();
    let rows = Vec::from_iter(PAGE.lines().filter(|line| has_number.is_match(line)));
    assert!(rows.len() > 20, "{rows:?}");
    for row in rows {
        assert!(claims.iter().any(|claim| row.contains(claim)), "add {row:?} to CLAIMS");
    }
}

/// [`CLAIMS`] with their numbers.
fn claims() -> Vec<String> {
    let with_number = |&(words, file, name): &(&str, &str, &str)| {
        words.replace('#', &with_commas(constant(file, name)))
    };
    CLAIMS.iter().map(with_number).collect()
}

/// The value of a constant that is a number, or one operation on two numbers.
fn constant(file: &str, name: &str) -> u64 {
    let source = fs::read_to_string(support::workspace().join(file)).expect(file);
    let declaration = Regex::new(&format!(r"const {name}: \w+ = ([^;]+);")).unwrap();
    let found = declaration.captures(&source).unwrap_or_else(|| panic!("no {name} in {file}"));
    let number = |word: &str| match word {
        "u16::MAX" => u64::from(u16::MAX),
        "u32::MAX" => u64::from(u32::MAX),
        digits => digits.replace('_', "").parse().expect(name),
    };
    match Vec::from_iter(found[1].replace(" as usize", "").split(' '))[..] {
        [only] => number(only),
        [left, "-", right] => number(left) - number(right),
        [left, "/", right] => number(left) / number(right),
        [left, "<<", right] => number(left) << number(right),
        _ => panic!("cannot work out {}", &found[0]),
    }
}

fn with_commas(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", with_commas(thousands), number % 1000),
    }
}
