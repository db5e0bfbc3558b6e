//! Longest match by trying every rule at every place. The `regex` crate judges single characters.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

#[derive(Clone)]
pub enum Regex {
    /// A piece of regex that matches one character.
    Class(String),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    /// At least so many, and at most so many.
    Repeat(Box<Regex>, usize, Option<usize>),
    /// The same, written as a `pattern`.
    Named(Box<Regex>),
}

pub enum Matcher {
    Literal(String),
    Regex(Regex),
}

#[derive(Default)]
pub struct Rule {
    pub matchers: Vec<Matcher>,
    pub skip: bool,
    pub ignore_case: bool,
    /// Mode 0 is `main`.
    pub modes: Vec<usize>,
    pub push: Option<usize>,
    pub pop: bool,
    pub line_start: bool,
    pub followed_by: Option<Matcher>,
    pub not_followed_by: Option<Matcher>,
    /// The closing literal of `#[until]`, and its escape.
    pub until: Option<(String, Option<String>)>,
}

#[derive(Default)]
pub struct Lexed {
    /// The number of each token's rule, and its bytes.
    pub tokens: Vec<(usize, Range<usize>)>,
    /// Where no rule matches.
    pub stuck: Option<usize>,
    /// How often two rules had the longest match.
    pub ties: usize,
    /// The most bytes that any rule read past the end of the winner.
    pub back_off: usize,
    /// The most bytes that a lookahead read.
    pub looked_ahead: usize,
    /// How often a lookahead refused a match that was longer than the winner.
    pub refusals: usize,
    /// How often a rule with `#[line_start]` won, and how many regions were closed.
    pub line_starts: usize,
    pub regions: usize,
}

/// `literals_ignore_case` is the setting of the whole grammar.
pub fn lex(rules: &[Rule], literals_ignore_case: bool, text: &str) -> Lexed {
    let mut lexed = Lexed::default();
    let mut at = 0;
    let mut modes = Vec::new();
    while at < text.len() {
        let mode = modes.last().copied().unwrap_or(0);
        let mut matches = Vec::new();
        let mut furthest = at;
        let mut longest = at;
        let (before, rest) = text.split_at(at);
        let starts_line = before.is_empty()
            || before.ends_with('\n')
            || before.ends_with('\r') && !rest.starts_with('\n');
        let is_active =
            |rule: &Rule| rule.modes.contains(&mode) && (starts_line || !rule.line_start);
        for (number, rule) in rules.iter().enumerate().filter(|(_, rule)| is_active(rule)) {
            let scan = |matcher: &Matcher, from| {
                let is_literal = matches!(matcher, Matcher::Literal(_));
                let ignore_case = rule.ignore_case || is_literal && literals_ignore_case;
                let mut scan = Scan { text, ignore_case, furthest: from };
                (scan.ends(&matcher.as_regex(), BTreeSet::from([from])), scan.furthest)
            };
            let mut is_found = |pattern: &Option<Matcher>, end| {
                let (ends, read) = scan(pattern.as_ref()?, end);
                let decided_at = ends.first().copied().unwrap_or(read);
                lexed.looked_ahead = lexed.looked_ahead.max(decided_at - end);
                Some(!ends.is_empty())
            };
            for matcher in &rule.matchers {
                let is_literal = matches!(matcher, Matcher::Literal(_));
                let (ends, read) = scan(matcher, at);
                let allowed = ends.iter().rfind(|&&end| {
                    is_found(&rule.followed_by, end) != Some(false)
                        && is_found(&rule.not_followed_by, end) != Some(true)
                });
                matches.extend(allowed.map(|&end| (end, is_literal, std::cmp::Reverse(number))));
                longest = longest.max(ends.last().copied().unwrap_or(at));
                furthest = furthest.max(read);
            }
        }
        let Some(&(end, _, std::cmp::Reverse(number))) = matches.iter().max() else {
            return Lexed { stuck: Some(at), ..lexed };
        };
        lexed.ties +=
            usize::from(matches.iter().any(|other| other.0 == end && other.2.0 != number));
        lexed.back_off = lexed.back_off.max(furthest - end);
        lexed.refusals += usize::from(longest > end);
        let rule = &rules[number];
        lexed.line_starts += usize::from(rule.line_start);
        let mut end = end;
        if let Some((close, escape)) = &rule.until {
            let any_case = rule.ignore_case || literals_ignore_case;
            let Some(length) = region_length(&text[end..], close, escape.as_deref(), any_case)
            else {
                return Lexed { stuck: Some(at), ..lexed };
            };
            end += length;
            lexed.regions += 1;
        }
        lexed.tokens.extend((!rule.skip).then_some((number, at..end)));
        if rule.pop {
            modes.pop();
        }
        modes.extend(rule.push);
        at = end;
    }
    lexed
}

/// How much of `text` a region takes, one character at a time.
fn region_length(text: &str, close: &str, escape: Option<&str>, any_case: bool) -> Option<usize> {
    let fold = |text: &str| if any_case { text.to_ascii_lowercase() } else { text.into() };
    let folded = fold(text);
    let mut rest = folded.as_str();
    loop {
        let closed = rest.strip_prefix(&fold(close));
        let escaped = escape.and_then(|escape| rest.strip_prefix(&fold(escape)));
        if let Some(after) = closed.filter(|it| escaped.is_none_or(|other| it.len() < other.len()))
        {
            return Some(text.len() - after.len());
        }
        let mut characters = escaped.unwrap_or(rest).chars();
        characters.next()?;
        rest = characters.as_str();
    }
}

impl Matcher {
    pub fn matches_empty(&self) -> bool {
        let mut scan = Scan { text: "", ignore_case: false, furthest: 0 };
        !scan.ends(&self.as_regex(), BTreeSet::from([0])).is_empty()
    }

    fn as_regex(&self) -> Regex {
        let class = |character: char| Regex::Class(regex::escape(&character.to_string()));
        match self {
            Self::Literal(text) => Regex::Sequence(text.chars().map(class).collect()),
            Self::Regex(regex) => regex.clone(),
        }
    }
}

struct Scan<'a> {
    text: &'a str,
    ignore_case: bool,
    furthest: usize,
}

impl Scan<'_> {
    /// Every offset at which a match from one of `starts` ends.
    fn ends(&mut self, regex: &Regex, starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match regex {
            _ if starts.is_empty() => starts,
            Regex::Class(class) => {
                starts.into_iter().filter_map(|at| self.step(class, at)).collect()
            }
            Regex::Sequence(parts) => parts.iter().fold(starts, |at, part| self.ends(part, at)),
            Regex::Choice(branches) => {
                branches.iter().flat_map(|branch| self.ends(branch, starts.clone())).collect()
            }
            Regex::Named(inner) => self.ends(inner, starts),
            Regex::Repeat(item, least, most) => {
                let mut all = (0..*least).fold(starts, |at, _| self.ends(item, at));
                let mut latest = all.clone();
                let mut count = *least;
                while !latest.is_empty() && Some(count) != *most {
                    latest = self.ends(item, latest);
                    latest.retain(|&end| all.insert(end));
                    count += 1;
                }
                all
            }
        }
    }

    fn step(&mut self, class: &str, at: usize) -> Option<usize> {
        let next = self.text[at..].chars().next().filter(|&c| holds(class, self.ignore_case, c))?;
        self.furthest = self.furthest.max(at + next.len_utf8());
        Some(at + next.len_utf8())
    }
}

fn holds(class: &str, ignore_case: bool, character: char) -> bool {
    type Members = [Vec<char>; 2];
    thread_local!(static KNOWN: RefCell<BTreeMap<String, Members>> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        if !known.contains_key(class) {
            let members = ["", "(?i)"].map(|flags| {
                let regex = regex::Regex::new(&format!("{flags}{class}")).unwrap();
                crate::random::ALPHABET
                    .into_iter()
                    .filter(|c| regex.is_match(&c.to_string()))
                    .collect()
            });
            known.insert(class.into(), members);
        }
        known[class][usize::from(ignore_case)].contains(&character)
    })
}
