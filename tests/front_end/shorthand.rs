//! Random shorthand against the same grammar expanded naively, in plain BNF.

use rightmost_generator::Built;
use rightmost_generator::grammar::{Grammar, Origin, Symbol};
use rightmost_generator::lr::Counts;
use rightmost_generator::support::IdVec;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};
use support::random::Rng;

#[derive(Clone)]
enum Part {
    Letter(char),
    /// The entry point.
    Start,
    /// The parameter of the rule around it.
    Parameter,
    /// One of the helpers, with its argument.
    Call(usize, Box<Part>),
    Optional(Box<Part>),
    /// The item, `*` or `+`, and `%` or `%%` with the separator.
    Repeat(Box<Part>, char, Option<(&'static str, Box<Part>)>),
    Group(Choice),
}

type Choice = Vec<Vec<Part>>;

struct Shorthand {
    start: Choice,
    /// Rules with one parameter, and whether each is inline. Each calls only those before it.
    helpers: Vec<(bool, Choice)>,
}

#[test]
fn shorthand_means_what_writing_it_out_means() {
    let mut rng = Rng::new(1);
    let mut without_conflicts = 0;
    for _ in 0..400 {
        let mut helpers = Vec::new();
        while helpers.len() < 2 {
            helpers.push((rng.chance(50), choice(&mut rng, 1, helpers.len(), Part::Parameter)));
        }
        let start = choice(&mut rng, 2, helpers.len(), Part::Start);
        without_conflicts += usize::from(compare(&Shorthand { start, helpers }, 4).is_some());
    }
    assert!(without_conflicts > 100, "{without_conflicts}");
}

#[test]
fn tails_keep_the_language_and_add_no_conflict() {
    let mut rng = Rng::new(2);
    let mut with_tails = 0;
    for _ in 0..30 {
        let letter = |letter| Box::new(Part::Letter(letter));
        let run = Vec::from_iter(('a'..='g').map(|next| match rng.below(12) {
            0 => Part::Repeat(letter(next), '*', None),
            1 => Part::Group(vec![vec![*letter(next)], vec![*letter('x'), *letter(next)]]),
            2 => Part::Call(0, letter(next)),
            _ => Part::Optional(letter(next)),
        }));
        // A rival shares a prefix with the run, which is where an early reduction would show.
        let shared = run[..rng.below(8)].iter().filter(|_| rng.chance(60)).cloned();
        let rival = shared.chain([*letter('y')]).collect();
        let nested = vec![*letter('('), Part::Start, *letter(')')];
        let optional = vec![vec![], vec![Part::Parameter]];
        let shorthand =
            Shorthand { start: vec![run, rival, nested], helpers: vec![(true, optional)] };
        with_tails += usize::from(compare(&shorthand, 7).is_some_and(|built| {
            built.lowered.grammar.rules.iter().any(|rule| rule.origin == Origin::Tail)
        }));
    }
    assert!(with_tails > 20, "{with_tails}");
}

#[test]
fn an_inline_rule_may_reach_itself_through_an_argument_that_lands_in_a_list() {
    let build = |inner: &str| {
        support::build(&format!(
            r#"struct G;
            pub rule start {{ item; }}
            #[inline] rule item {{ "k"; outer<item>; }}
            #[inline] rule outer<x> {{ "[" inner<x> "]"; }}
            #[inline] rule inner<x> {{ {inner}; }}"#
        ))
        .1
    };
    let found = sentences(&build("x*").lowered.grammar, 4);
    assert_eq!(Vec::from_iter(found), ["[[]]", "[]", "[k]", "[kk]", "k"]);
    for in_place in ["x?", r#"","* %% x"#] {
        let refusal = &build(in_place).diagnostics[0].message().headline;
        assert_eq!(refusal, "`item` cannot be inlined, because it contains itself");
    }
}

/// Compares the sentences of up to `length` tokens. Gives what was built if it has no conflict.
fn compare(shorthand: &Shorthand, length: usize) -> Option<Built> {
    let source = shorthand.to_string();
    let written_out = write_out(shorthand)?;
    let [built, naive] = [&source, &written_out].map(|source| support::build(source).1);
    let context = format!("{source}\n{written_out}");
    assert!(
        sentences(&built.lowered.grammar, length) == sentences(&naive.lowered.grammar, length),
        "{context}"
    );
    let is_lr1 =
        |built: &Built| built.automaton.as_ref().is_some_and(|a| a.counts == Counts::default());
    assert_eq!(is_lr1(&built), is_lr1(&naive), "{context}");
    is_lr1(&built).then_some(built)
}

/// `own` is the one symbol besides letters that this rule may use.
fn choice(rng: &mut Rng, depth: usize, helpers: usize, own: Part) -> Choice {
    let sequence = |rng: &mut Rng| {
        (0..*rng.pick(&[0, 1, 1, 2, 2, 2, 3])).map(|_| part(rng, depth, helpers, &own)).collect()
    };
    (0..1 + rng.below(2)).map(|_| sequence(rng)).collect()
}

fn part(rng: &mut Rng, depth: usize, helpers: usize, own: &Part) -> Part {
    let inner = |rng: &mut Rng| Box::new(part(rng, depth - 1, helpers, own));
    match rng.below(if depth == 0 { 4 } else { 11 }) {
        0 if matches!(own, Part::Parameter) || rng.chance(30) => own.clone(),
        4 | 5 => Part::Optional(inner(rng)),
        6 | 7 => {
            let separator = rng.chance(60).then(|| (*rng.pick(&["%", "%%"]), inner(rng)));
            Part::Repeat(inner(rng), *rng.pick(&['*', '+']), separator)
        }
        8 => Part::Group(choice(rng, depth - 1, helpers, own.clone())),
        9 | 10 if helpers > 0 => Part::Call(rng.below(helpers), inner(rng)),
        _ => Part::Letter(*rng.pick(&['a', 'b', 'c', 'd'])),
    }
}

/// The grammar in plain BNF; none if that is too long to be worth the time.
fn write_out(shorthand: &Shorthand) -> Option<String> {
    let helpers = shorthand.helpers.iter().map(|(inline, body)| (*inline, tidy_all(body)));
    let shorthand = &Shorthand { start: tidy_all(&shorthand.start), helpers: helpers.collect() };
    let mut writer = Writer { shorthand, names: BTreeMap::new(), rules: String::new() };
    let start = writer.choice(&shorthand.start);
    let source = format!("struct G; pub {}{}", rule("start", &start), writer.rules);
    (source.matches(';').count() < 300).then_some(source)
}

/// The same without the parentheses that say nothing: `("b" ())` is `"b"`. Lists and calls that
/// differ only in those are one rule.
fn tidy_all(choice: &Choice) -> Choice {
    let is_empty = |part: &Part| matches!(part, Part::Group(c) if c.len() == 1 && c[0].is_empty());
    let sequence = |parts: &Vec<Part>| {
        parts.iter().map(|part| *tidy(part)).filter(|part| !is_empty(part)).collect()
    };
    choice.iter().map(sequence).collect()
}

fn tidy(part: &Part) -> Box<Part> {
    Box::new(match part {
        Part::Letter(_) | Part::Start | Part::Parameter => part.clone(),
        Part::Call(helper, inner) => Part::Call(*helper, tidy(inner)),
        Part::Optional(inner) => Part::Optional(tidy(inner)),
        Part::Repeat(item, operator, separator) => {
            let separator = separator.as_ref().map(|(how, part)| (*how, tidy(part)));
            Part::Repeat(tidy(item), *operator, separator)
        }
        Part::Group(choice) => match &tidy_all(choice)[..] {
            [branch] if branch.len() == 1 => branch[0].clone(),
            branches => Part::Group(branches.to_vec()),
        },
    })
}

fn rule(name: &str, alternatives: &[String]) -> String {
    format!(
        "rule {name} {{ {} }}\n",
        String::from_iter(alternatives.iter().map(|a| format!("(){a}; ")))
    )
}

struct Writer<'a> {
    shorthand: &'a Shorthand,
    /// The rule that has been made for each list and call.
    names: BTreeMap<String, String>,
    rules: String,
}

impl Writer<'_> {
    fn choice(&mut self, choice: &Choice) -> Vec<String> {
        let sequence = |parts: &Vec<Part>| {
            parts.iter().fold(vec![String::new()], |heads, part| product(&heads, &self.part(part)))
        };
        choice.iter().flat_map(sequence).collect()
    }

    fn part(&mut self, part: &Part) -> Vec<String> {
        let empty = vec![String::new()];
        match part {
            Part::Letter(_) | Part::Start | Part::Parameter => vec![format!(" {part}")],
            Part::Optional(inner) => [empty, self.part(inner)].concat(),
            Part::Group(choice) => self.choice(choice),
            Part::Call(helper, argument) => {
                let (inline, body) = &self.shorthand.helpers[*helper];
                let body = self.choice(&replace_all(body, argument));
                if *inline { body } else { self.name(part.to_string(), |_| body) }
            }
            Part::Repeat(item, operator, separator) => {
                let items = self.part(item);
                let between = separator.as_ref().map_or(empty.clone(), |(_, part)| self.part(part));
                let key = format!("{item} % {:?}", separator.as_ref().map(|(_, s)| s.to_string()));
                let list = self
                    .name(key, |list| [product(&product(list, &between), &items), items].concat());
                let last = if matches!(separator, Some(("%%", _))) {
                    product(&list, &between)
                } else {
                    vec![]
                };
                [if *operator == '*' { empty } else { vec![] }, list, last].concat()
            }
        }
    }

    fn name(&mut self, key: String, body: impl FnOnce(&[String]) -> Vec<String>) -> Vec<String> {
        let fresh = format!(" n{}", self.names.len());
        let name = self.names.entry(key).or_insert_with(|| {
            self.rules += &rule(&fresh, &body(std::slice::from_ref(&fresh)));
            fresh
        });
        vec![name.clone()]
    }
}

fn product(heads: &[String], rests: &[String]) -> Vec<String> {
    heads.iter().flat_map(|head| rests.iter().map(move |rest| format!("{head}{rest}"))).collect()
}

fn replace_all(choice: &Choice, argument: &Part) -> Choice {
    choice.iter().map(|parts| parts.iter().map(|part| *replace(part, argument)).collect()).collect()
}

fn replace(part: &Part, argument: &Part) -> Box<Part> {
    Box::new(match part {
        Part::Parameter => argument.clone(),
        Part::Letter(_) | Part::Start => part.clone(),
        Part::Call(helper, inner) => Part::Call(*helper, replace(inner, argument)),
        Part::Optional(inner) => Part::Optional(replace(inner, argument)),
        Part::Repeat(item, operator, separator) => {
            let separator = separator.as_ref().map(|(how, part)| (*how, replace(part, argument)));
            Part::Repeat(replace(item, argument), *operator, separator)
        }
        Part::Group(choice) => Part::Group(replace_all(choice, argument)),
    })
}

/// The sentences of up to `length` tokens, found by deriving until nothing is new.
fn sentences(grammar: &Grammar, length: usize) -> BTreeSet<String> {
    let mut derived = IdVec::filled(grammar.rules.len(), BTreeSet::<String>::new());
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        for production in grammar.productions.iter().rev() {
            let mut heads = BTreeSet::from([String::new()]);
            for symbol in &production.symbols {
                let rests = match *symbol {
                    Symbol::Token(token) => {
                        &grammar.tokens[token].literal.iter().cloned().collect()
                    }
                    Symbol::Rule(rule) => &derived[rule],
                };
                let joined = heads.iter().flat_map(|head| {
                    let fitting = rests.iter().filter(|rest| head.len() + rest.len() <= length);
                    fitting.map(|rest| head.clone() + rest)
                });
                heads = joined.collect();
            }
            heads.into_iter().for_each(|head| is_growing |= derived[production.rule].insert(head));
        }
    }
    std::mem::take(&mut derived[grammar.entries[0].rule])
}

fn spell(choice: &Choice, separator: &str) -> String {
    let sequence = |parts: &Vec<Part>| match &parts[..] {
        [] => "()".into(),
        _ => Vec::from_iter(parts.iter().map(Part::to_string)).join(" "),
    };
    Vec::from_iter(choice.iter().map(sequence)).join(separator)
}

/// The alternatives of a rule. Some get labels, `&`, an action or a `#[cfg]`, none of which changes
/// the parser.
fn spell_decorated(choice: &Choice) -> String {
    let alternative = |parts: &Vec<Part>| {
        let plain = spell(&vec![parts.clone()], "");
        let decorated = parts.iter().enumerate().map(|(at, part)| match (plain.len() + at) % 4 {
            0 => format!("l{at}:{part}"),
            1 => format!("l{at}:@&({part})"),
            2 => format!("&({part})"),
            _ => part.to_string(),
        });
        let decorated = Vec::from_iter(decorated).join(" ");
        match plain.len() % 5 {
            0 if !parts.is_empty() => format!("{decorated} => ()"),
            1 if !parts.is_empty() => decorated,
            2 => format!("#[cfg(absent)] \"z\" {plain}; #[cfg(not(absent))] {plain}"),
            _ => plain,
        }
    };
    Vec::from_iter(choice.iter().map(alternative)).join("; ")
}

impl Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letter(letter) => write!(f, "\"{letter}\""),
            Self::Start => write!(f, "start"),
            Self::Parameter => write!(f, "x"),
            Self::Call(helper, argument) => write!(f, "h{helper}<{argument}>"),
            Self::Optional(inner) => write!(f, "({inner})?"),
            Self::Repeat(item, operator, None) => write!(f, "({item}){operator}"),
            Self::Repeat(item, operator, Some((how, by))) => {
                write!(f, "({item}){operator} {how} ({by})")
            }
            Self::Group(choice) => write!(f, "({})", spell(choice, " | ")),
        }
    }
}

impl Display for Shorthand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "struct G; pub rule start {{ {} }}", spell_decorated(&self.start))?;
        for (number, (inline, body)) in self.helpers.iter().enumerate() {
            let attribute = if *inline { "#[inline]" } else { "" };
            writeln!(f, "{attribute} rule h{number}<x> {{ {} }}", spell_decorated(body))?;
        }
        Ok(())
    }
}
