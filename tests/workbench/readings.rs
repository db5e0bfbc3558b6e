//! Earley's counts against a reference that reads shorthand as it is written, and expands nothing.

use crate::earley::{lower, tokens};
use rightmost_workbench::earley::{Count, MAX_WORK, Parser};
use support::random::Rng;

const RULES: usize = 3;
const MAX_LENGTH: usize = 4;
/// Stands for infinitely many readings, or for too many to tell.
const COUNTLESS: u64 = u64::MAX;

enum Part {
    Letter(char),
    Rule(usize),
    Optional(Box<Part>),
    Repeat { item: Box<Part>, separator: Separator, may_be_empty: bool },
    Group(Vec<Vec<Part>>),
}

#[derive(Clone, Copy)]
enum Separator {
    None,
    Between,
    Trailing,
}

fn random_part(rng: &mut Rng, depth: usize) -> Part {
    match rng.below(if depth == 0 { 5 } else { 9 }) {
        0..3 => Part::Letter(*rng.pick(&['a', 'b'])),
        3..5 => Part::Rule(rng.below(RULES)),
        5 | 6 => Part::Optional(random_part(rng, depth - 1).into()),
        7 => Part::Repeat {
            item: random_part(rng, depth - 1).into(),
            separator: *rng.pick(&[Separator::None, Separator::Between, Separator::Trailing]),
            may_be_empty: rng.chance(50),
        },
        _ => Part::Group(random_branches(rng, depth - 1)),
    }
}

fn random_branches(rng: &mut Rng, depth: usize) -> Vec<Vec<Part>> {
    let branches = 0..1 + rng.below(3);
    branches.map(|_| (0..rng.below(4)).map(|_| random_part(rng, depth)).collect()).collect()
}

fn spell_branches(branches: &[Vec<Part>], separator: &str) -> String {
    let sequence = |parts: &Vec<Part>| match parts.len() {
        0 => "()".into(),
        _ => Vec::from_iter(parts.iter().map(spell)).join(" "),
    };
    Vec::from_iter(branches.iter().map(sequence)).join(separator)
}

fn spell(part: &Part) -> String {
    match part {
        Part::Letter(letter) => format!("\"{letter}\""),
        Part::Rule(number) => format!("r{number}"),
        Part::Optional(inner) => format!("({})?", spell(inner)),
        Part::Repeat { item, separator, may_be_empty } => {
            let separator = match separator {
                Separator::None => "",
                Separator::Between => " % \"b\"",
                Separator::Trailing => " %% \"b\"",
            };
            format!("(({}){}{separator})", spell(item), if *may_be_empty { '*' } else { '+' })
        }
        Part::Group(branches) => format!("({})", spell_branches(branches, " | ")),
    }
}

/// At `[i][j]`, the number of readings of the input from `i` to `j`.
type Matrix = [[u64; MAX_LENGTH + 1]; MAX_LENGTH + 1];

fn matrix(cell: impl Fn(usize, usize) -> u64) -> Matrix {
    std::array::from_fn(|i| std::array::from_fn(|j| if i <= j { cell(i, j) } else { 0 }))
}

fn empty() -> Matrix {
    matrix(|i, j| u64::from(i == j))
}

fn either(a: Matrix, b: Matrix) -> Matrix {
    matrix(|i, j| a[i][j].saturating_add(b[i][j]))
}

fn then(a: Matrix, b: Matrix) -> Matrix {
    matrix(|i, j| (i..=j).map(|k| a[i][k].saturating_mul(b[k][j])).fold(0, u64::saturating_add))
}

/// The least solution of `x = step(x)`. A tree without a cycle is at most `rounds` high, so a count
/// that grows after that many rounds never stops.
fn solve<const N: usize>(step: impl Fn([Matrix; N]) -> [Matrix; N]) -> [Matrix; N] {
    let rounds = N * (MAX_LENGTH + 1);
    let run = |mut x| {
        for _ in 0..rounds {
            let next = step(x);
            if next == x {
                break;
            }
            x = next;
        }
        x
    };
    let early = run([Matrix::default(); N]);
    let late = run(early);
    let settled = |n: usize, i: usize, j: usize| early[n][i][j] == late[n][i][j];
    std::array::from_fn(|n| matrix(|i, j| if settled(n, i, j) { late[n][i][j] } else { COUNTLESS }))
}

struct Reference<'a> {
    input: &'a [u8],
    rules: [Matrix; RULES],
}

impl Reference<'_> {
    fn branches(&self, branches: &[Vec<Part>]) -> Matrix {
        let sequence = |parts: &Vec<Part>| parts.iter().map(|p| self.part(p)).fold(empty(), then);
        branches.iter().map(sequence).fold(Matrix::default(), either)
    }

    fn part(&self, part: &Part) -> Matrix {
        match part {
            &Part::Letter(letter) => {
                matrix(|i, j| u64::from(j == i + 1 && self.input.get(i) == Some(&(letter as u8))))
            }
            &Part::Rule(number) => self.rules[number],
            Part::Optional(inner) => either(empty(), self.part(inner)),
            Part::Repeat { item, separator, may_be_empty } => {
                let item = self.part(item);
                let b = self.part(&Part::Letter('b'));
                let (between, last) = match separator {
                    Separator::None => (empty(), empty()),
                    Separator::Between => (b, empty()),
                    Separator::Trailing => (b, either(empty(), b)),
                };
                let [list] = solve(|[list]| [either(item, then(then(item, between), list))]);
                if *may_be_empty { either(empty(), then(list, last)) } else { then(list, last) }
            }
            Part::Group(branches) => self.branches(branches),
        }
    }
}

/// Checks each stretch of two inputs, and gives the counts.
fn check(rules: &[Vec<Vec<Part>>; RULES], rng: &mut Rng) -> Vec<u64> {
    let mut source = String::from("struct G; pub ");
    for (number, branches) in rules.iter().enumerate() {
        source += &format!("rule r{number} {{ {}; }}\n", spell_branches(branches, "; "));
    }
    let grammar = lower(&source);
    let parser = Parser::new(&grammar, MAX_WORK);
    let mut counts = Vec::new();
    for _ in 0..2 {
        let text = String::from_iter((0..MAX_LENGTH).map(|_| *rng.pick(&['a', 'a', 'b'])));
        let [wanted, ..] = solve(|known| {
            let reference = Reference { input: text.as_bytes(), rules: known };
            rules.each_ref().map(|branches| reference.branches(branches))
        });
        for (i, j) in (0..MAX_LENGTH).flat_map(|i| (i..=MAX_LENGTH).map(move |j| (i, j))) {
            let forest = parser.parse(&tokens(&grammar, &text[i..j]));
            let count = forest.map_or(0, |forest| match forest.count().unwrap() {
                Count::Finite(count) => u64::try_from(count).unwrap_or(COUNTLESS),
                Count::Infinite => COUNTLESS,
            });
            assert_eq!(count, wanted[i][j], "{:?} in {source}", &text[i..j]);
            counts.push(count);
        }
    }
    counts
}

#[test]
fn shorthand_neither_adds_nor_loses_readings() {
    let mut rng = Rng::new(42);
    let mut counts = Vec::new();
    for round in 0..300 {
        let rules = std::array::from_fn(|_| random_branches(&mut rng, round % 3));
        counts.extend(check(&rules, &mut rng));
    }
    let ambiguous = counts.iter().filter(|count| (2..COUNTLESS).contains(count)).count();
    let infinite = counts.iter().filter(|&&count| count == COUNTLESS).count();
    assert!(ambiguous > 200 && infinite > 200, "{ambiguous} and {infinite}");
}

#[test]
fn a_sequence_too_long_to_expand_keeps_every_way_to_be_empty() {
    let mut rng = Rng::new(43);
    for round in 0..12 {
        let optional = |part: Part| Part::Optional(part.into());
        let mut part = |_| match rng.below(3) {
            0 => optional(Part::Letter('a')),
            1 => optional(optional(Part::Letter('b'))),
            _ => Part::Group(vec![vec![], vec![]]),
        };
        let mut long = Vec::from_iter((0..14).map(&mut part));
        if round % 2 == 1 {
            long = vec![optional(Part::Group(vec![long]))];
        }
        let counts = check(&[vec![long], vec![vec![]], vec![vec![]]], &mut rng);
        assert!(counts[0] > 2, "{counts:?}");
    }
}
