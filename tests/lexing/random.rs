//! Random token sets, their spelling as a grammar, and texts for them.

use crate::reference::{Matcher, Regex, Rule};
use support::random::Rng;

/// Characters of every length in UTF-8, and both cases of some.
pub const ALPHABET: [char; 13] =
    ['a', 'b', 'A', 'é', 'É', '日', '🦀', 'B', '1', ' ', '\n', '.', '\r'];
const CLASSES: [&str; 12] = [
    "a",
    "b",
    "é",
    "[ab]",
    "[a-é]",
    "[^a]",
    ".",
    r"\.",
    r"\s",
    r"\d",
    r"\p{Han}",
    r"[^\x00-\u{FFFF}]",
];

pub struct TokenSet {
    pub rules: Vec<Rule>,
    pub ignore_case: bool,
}

impl TokenSet {
    pub fn new(rng: &mut Rng) -> Self {
        let modes = *rng.pick(&[1, 1, 2, 3]);
        let mut rules = Vec::from_iter((0..2 + rng.below(5)).map(|_| Rule {
            matchers: (0..*rng.pick(&[1, 1, 1, 2])).map(|_| matcher(rng)).collect(),
            skip: rng.chance(15),
            ignore_case: rng.chance(20),
            modes: vec![rng.below(modes), rng.below(modes)],
            push: (modes > 1 && rng.chance(40)).then(|| rng.below(modes)),
            pop: rng.chance(25),
            ..Rule::default()
        }));
        // Without a rule for what is left, few long texts would lex.
        let rest = if rng.chance(70) { "(?s:.)" } else { "[^a]" };
        let matchers = vec![Matcher::Regex(Regex::Class(rest.into()))];
        rules.push(Rule { matchers, modes: (0..modes).collect(), ..Rule::default() });
        Self { rules, ignore_case: rng.chance(15) }
    }

    /// A token set in which most rules have a condition or a region.
    pub fn with_conditions(rng: &mut Rng) -> Self {
        let mut set = Self::new(rng);
        let last = set.rules.len() - 1;
        let lookahead = |rng: &mut Rng| {
            let wanted = rng.chance(35);
            std::iter::repeat_with(|| matcher(rng))
                .find(|it| !it.matches_empty())
                .filter(|_| wanted)
        };
        let delimiter = |rng: &mut Rng| (0..1 + rng.below(2)).map(|_| character(rng)).collect();
        for rule in &mut set.rules[..last] {
            rule.line_start = rng.chance(20);
            rule.followed_by = lookahead(rng);
            rule.not_followed_by = lookahead(rng);
            rule.until =
                rng.chance(12).then(|| (delimiter(rng), rng.chance(60).then(|| delimiter(rng))));
        }
        set
    }

    /// The inside of a `grammar!` call that accepts any tokens. Rule `n` is the token `Tn`.
    pub fn source(&self) -> String {
        let mode = |&number: &usize| ["main", "second", "third"][number];
        let setting = if self.ignore_case { "#[grammar(ignore_case)]" } else { "" };
        let mut source = format!("{setting} struct G;\n");
        let mut patterns = vec![];
        let mut names = vec![];
        for (number, rule) in self.rules.iter().enumerate() {
            source +=
                &format!("mode {} {{ ", Vec::from_iter(rule.modes.iter().map(mode)).join(", "));
            source += if rule.ignore_case { "#[ignore_case] " } else { "" };
            source += if rule.pop { "#[pop] " } else { "" };
            source.extend(rule.push.map(|to| format!("#[push({})] ", mode(&to))));
            source += if rule.line_start { "#[line_start] " } else { "" };
            let mut written = |matcher: &Matcher| match matcher {
                Matcher::Literal(text) => format!("{text:?}"),
                Matcher::Regex(regex) => format!("r\"{}\"", spell(regex, &mut patterns)),
            };
            if let Some(pattern) = &rule.followed_by {
                source += &format!("#[followed_by({})] ", written(pattern));
            }
            if let Some(pattern) = &rule.not_followed_by {
                source += &format!("#[not_followed_by({})] ", written(pattern));
            }
            source.extend(rule.until.as_ref().map(|until| match until {
                (close, Some(escape)) => format!("#[until({close:?}, escape = {escape:?})] "),
                (close, None) => format!("#[until({close:?})] "),
            }));
            names.extend((!rule.skip).then(|| format!("T{number}")));
            source += &if rule.skip { "skip".into() } else { format!("token T{number} =") };
            let matchers = rule.matchers.iter().map(written);
            source += &format!(" {}; }}\n", Vec::from_iter(matchers).join(" | "));
        }
        for (number, pattern) in patterns.iter().enumerate() {
            source += &format!("pattern p{number} = r\"{pattern}\";\n");
        }
        source + &format!("pub rule all {{ ({})*; }}", names.join(" | "))
    }
}

/// A few characters of any kind.
pub fn short_text(rng: &mut Rng) -> String {
    (0..rng.below(12)).map(|_| character(rng)).collect()
}

/// A few short lines, with line breaks of every kind.
pub fn lines(rng: &mut Rng) -> String {
    let line = |_| {
        let text = String::from_iter((0..rng.below(5)).map(|_| character(rng)));
        text + *rng.pick(&["\n", "\n", "\r\n", "\r", ""])
    };
    (0..4).map(line).collect()
}

/// Long runs of a short unit, on which scans go far before they fail or succeed.
pub fn long_text(rng: &mut Rng) -> String {
    let runs = (0..2).map(|_| {
        let unit = String::from_iter((0..1 + rng.below(2)).map(|_| character(rng)));
        format!("{}{}", unit.repeat((35 + rng.below(30)) / unit.len()), character(rng))
    });
    runs.collect()
}

/// The first few are the likeliest, so that rules and texts meet.
fn character(rng: &mut Rng) -> char {
    let reach = *rng.pick(&[2, 5, ALPHABET.len()]);
    *rng.pick(&ALPHABET[..reach])
}

fn matcher(rng: &mut Rng) -> Matcher {
    let repeat = |item, least, most| Regex::Repeat(Box::new(item), least, most);
    match rng.below(10) {
        0..3 => Matcher::Literal((0..1 + rng.below(3)).map(|_| character(rng)).collect()),
        // Counting makes scans from neighbouring places differ in their states and their fates.
        3..6 => {
            let count = 1 + rng.below(3);
            let unit = repeat(regex(rng, 0), count, Some(count));
            Matcher::Regex(Regex::Sequence(vec![repeat(unit, 1, None), regex(rng, 0)]))
        }
        _ => Matcher::Regex(regex(rng, 3)),
    }
}

fn regex(rng: &mut Rng, depth: usize) -> Regex {
    let several = |rng: &mut Rng| (0..2 + rng.below(2)).map(|_| regex(rng, depth - 1)).collect();
    match if depth == 0 { 0 } else { rng.below(10) } {
        0 | 1 => Regex::Class(rng.pick(&CLASSES).to_string()),
        2..6 => Regex::Sequence(several(rng)),
        6 => Regex::Choice(several(rng)),
        7 => Regex::Named(Box::new(regex(rng, depth - 1))),
        _ => {
            let counts =
                [(0, None), (1, None), (2, None), (0, Some(1)), (1, Some(3)), (2, Some(2))];
            let &(least, most) = rng.pick(&counts);
            Regex::Repeat(Box::new(regex(rng, depth - 1)), least, most)
        }
    }
}

fn spell(regex: &Regex, patterns: &mut Vec<String>) -> String {
    match regex {
        Regex::Class(class) => class.clone(),
        Regex::Sequence(parts) => parts.iter().map(|part| spell(part, patterns)).collect(),
        Regex::Choice(branches) => {
            format!("({})", Vec::from_iter(branches.iter().map(|b| spell(b, patterns))).join("|"))
        }
        Regex::Repeat(item, least, most) => {
            let most = most.map(|most| most.to_string()).unwrap_or_default();
            format!("(?:{}){{{least},{most}}}", spell(item, patterns))
        }
        Regex::Named(inner) => {
            let inner = spell(inner, patterns);
            patterns.push(inner);
            format!("(?&p{})", patterns.len() - 1)
        }
    }
}
