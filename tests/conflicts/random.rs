//! Every claim of every report, on seeded random grammars.

use crate::{claims, fixes, reference};
use rightmost_generator::Built;
use rightmost_generator::explain::{Fix, Place, Reading, Report};
use rightmost_generator::grammar::{Origin, ProductionId, TokenId};
use rightmost_generator::lr::{Action, StateId};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::Algorithm;
use std::collections::{BTreeMap, BTreeSet};
use support::earley;
use support::random::{RandomGrammar, Rng};

/// Sentences of up to this many tokens are tried on the parsers before and after a fix.
const SHORT: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Flavour {
    Plain,
    Precedence,
    Shorthand,
}

/// How often each kind of claim was made, so that a test cannot pass by making none.
#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    fn add(&mut self, claim: &'static str, made: bool) {
        *self.0.entry(claim).or_default() += usize::from(made);
    }

    /// A claim that was never made counts 0.
    fn of(&self, claim: &str) -> usize {
        self.0.get(claim).copied().unwrap_or(0)
    }
}

#[test]
fn plain_grammars() {
    let tally = check_many(1, Flavour::Plain, &["lr1", "canonical"]);

    assert!(tally.of("ambiguous") > 2 * tally.of("unproved"), "{tally:?}");
    for fix in ["precedence", "#[yield_to", "#[inline", "#[prec", "#[fork"] {
        assert!(tally.of(fix) > 0, "{tally:?}");
    }
}

#[test]
fn grammars_with_precedence() {
    let tally = check_many(2, Flavour::Precedence, &["lr1", "lalr"]);
    assert!(tally.of("ambiguous") > 4 * tally.of("no text"), "{tally:?}");
}

#[test]
fn grammars_with_shorthand() {
    let tally = check_many(3, Flavour::Shorthand, &["lr1"]);
    assert!(tally.of("ambiguous") > 2 * tally.of("unproved"), "{tally:?}");
}

#[test]
fn weaker_constructions() {
    let tally = check_many(4, Flavour::Plain, &["lr0", "slr", "lalr"]);
    assert!(tally.of("#[grammar") >= 10, "{tally:?}");
}

/// For a longer run, set `CONFLICT_GRAMMARS` to the number of grammars.
fn check_many(stream: u64, flavour: Flavour, algorithms: &[&str]) -> Tally {
    let count = std::env::var("CONFLICT_GRAMMARS").map_or(60, |count| count.parse().unwrap());
    let mut rng = Rng::new(stream);
    let mut tally = Tally::default();
    let mut checked = 0;
    // Few random grammars can be fixed by inlining, so a run goes on until it has met one.
    let lacks_inlining = |tally: &Tally| {
        flavour == Flavour::Plain && algorithms.contains(&"lr1") && tally.of("#[inline") == 0
    };
    while checked < count || lacks_inlining(&tally) && checked < 10 * count {
        let mut random = RandomGrammar::new(&mut rng, flavour == Flavour::Precedence);
        for symbol in random.rules.iter_mut().flatten().flat_map(|(_, body)| body) {
            if flavour == Flavour::Shorthand && rng.chance(12) {
                *symbol += *rng.pick(&["?", "?", "*", "+", "+ % \"a\"", "* %% \"b\""]);
            }
        }
        let settings = format!("algorithm = {}", rng.pick(algorithms));
        let source = random.source(&settings);
        let (definition, built) = support::build(&source);
        if built.automaton.as_ref().is_none_or(|automaton| automaton.conflicts().next().is_none()) {
            continue;
        }
        checked += 1;
        // Shown only if the test fails.
        println!("{source}");
        let reports = claims::checked_reports(&definition, &built);
        let sentences = reference::sentences(&built.lowered.grammar, SHORT);
        let mut shows_a_loss = false;
        let mut misses_a_loss = false;
        for report in &reports {
            let kind = match &report.tokens {
                None => "no text",
                Some(_) if report.ambiguous => "ambiguous",
                Some(_) => "unproved",
            };
            tally.add(kind, true);
            if flavour != Flavour::Precedence
                && matches!(definition.options.algorithm, Algorithm::Lr1 | Algorithm::Canonical)
            {
                // Without precedence, every conflict of LR(1) has two sentences with one prefix.
                let shares =
                    |reading: &Reading| reading.tree.leaves().starts_with(claims::stack(report));
                assert_eq!(report.readings.iter().filter(|reading| shares(reading)).count(), 2);
                assert!(report.tokens.is_some());
            }
            if let Some(tokens) = report.tokens.as_ref().filter(|_| !report.readings.is_empty()) {
                let before = &tokens[..tokens.len() - usize::from(report.token != TokenId::END)];
                assert!(
                    earley::next_tokens(&built.lowered.grammar, before).contains(&report.token)
                );
            }
            for fix in &report.fixes {
                let source = pasted(&random, &settings, fix);
                let (fixed_definition, fixed) = support::build(&source);
                check_fix(&built, &fixed, &reports, report, fix, &source);
                fixes::check_table_is_kept(&definition, &fixed_definition);
                fixes::check_shown_loss(&built, &fixed, fix);
                let missed =
                    fix.lost.is_none() && fixes::loses_a_short_sentence(&built, &fixed, &sentences);
                if fix.advice.is_fork() {
                    assert!(fix.lost.is_none() && !missed, "a fork loses input in {source}");
                }
                shows_a_loss |= fix.lost.is_some();
                if missed {
                    println!("no loss is shown for {source}");
                }
                misses_a_loss |= missed;
                for word in
                    ["precedence", "#[yield_to", "#[inline", "#[prec", "#[grammar", "#[fork"]
                {
                    tally.add(word, fix.text.contains(word));
                }
            }
        }
        tally.add("loss shown", shows_a_loss);
        tally.add("loss missed", misses_a_loss);
    }
    println!("{tally:?}");
    // The search for lost input is bounded, so it misses some in the most ambiguous grammars.
    // Grammars are counted, since one of those has many fixes.
    assert!(tally.of("loss shown") > 5 * tally.of("loss missed"), "{tally:?}");
    tally
}

/// The source with the text of each piece of `fix` in its place.
fn pasted(random: &RandomGrammar, settings: &str, fix: &Fix) -> String {
    let mut levels = random.levels.clone();
    let mut rules = random.rules.clone();
    let mut header = format!("#[grammar({settings})]");
    let mut marked = Vec::new();
    for paste in &fix.pastes {
        assert!(fix.text.contains(&paste.text));
        let line = paste.text.trim_end_matches(';').to_string();
        let added = levels.len() - random.levels.len();
        match paste.place {
            Place::Settings => header = paste.text.clone(),
            Place::Rule(rule) => marked.push((rule.index(), &paste.text)),
            Place::Alternative(at) => rules[at.rule.index()][at.position].0 += &paste.text,
            Place::NewLevel(above) => levels.insert(above + added, line),
            Place::Level(level) => {
                let at = levels.iter().position(|known| *known == random.levels[level.index()]);
                levels[at.unwrap()] = line;
            }
        }
    }
    let source = RandomGrammar { letters: random.letters.clone(), levels, rules }.source(settings);
    let mut source = source.replace(&format!("#[grammar({settings})]"), &header);
    for (rule, text) in marked {
        source = source.replace(&format!("rule r{rule} "), &format!("{text} rule r{rule} "));
    }
    source
}

/// The fix leaves no conflict but those of other reports, and picks what it says.
fn check_fix(
    built: &Built,
    fixed: &Built,
    reports: &[Report],
    report: &Report,
    fix: &Fix,
    source: &str,
) {
    let automaton = fixed.automaton.as_ref().expect(source);
    let errors = |built: &Built| built.diagnostics.iter().filter(|d| d.is_error()).count();
    assert!(errors(fixed) <= errors(built), "{source}{:?}", fixed.diagnostics);

    let others = reports.iter().filter(|other| !std::ptr::eq(*other, report));
    let elsewhere = BTreeSet::from_iter(others.flat_map(|other| &other.covers));
    let allowed = described(built, &|pair| elsewhere.contains(&pair));
    let left = described(fixed, &|_| true);
    assert!(left.is_subset(&allowed), "{source}{:?}", Vec::from_iter(left.difference(&allowed)));

    let path = reference::path(automaton, StateId::new(0), claims::stack(report));
    let (Some(picks), Some(path), [first, second]) = (fix.picks, path, &report.readings[..]) else {
        return;
    };
    let state = &automaton.states[path[path.len() - 1]];
    let [winner, loser] = [picks, picks.other()].map(|choice| [first, second][choice].reduces);
    let clash = state.clashes.iter().find(|clash| clash.token == report.token);
    let decision = &clash.expect("the state is the same, but settled").decision;
    assert!(loser.map_or(!decision.shift, |id| !decision.reductions.contains(&id)), "{source}");
    if decision.compared.len() + decision.yielded.len() == 1 && !decision.is_conflict() {
        let reduced = match state.action(report.token) {
            Action::Reduce(production) => Some(production),
            _ => None,
        };
        assert_eq!(reduced, winner, "{source}");
    }
}

/// The conflicts in words that survive an edit: a token, an alternative, and the kind.
fn described(built: &Built, keep: &dyn Fn((StateId, TokenId)) -> bool) -> BTreeSet<String> {
    let grammar = &built.lowered.grammar;
    let name = |id: ProductionId| {
        let production = &grammar.productions[id];
        match &grammar.rules[production.rule] {
            rule if rule.origin == Origin::List => rule.name.clone(),
            _ => format!("{:?}", production.source),
        }
    };
    let mut all = BTreeSet::new();
    for (state, clash) in built.automaton.as_ref().unwrap().conflicts() {
        if !keep((state, clash.token)) {
            continue;
        }
        let token = &grammar.tokens[clash.token].name;
        let reductions = &clash.decision.reductions;
        if clash.decision.shift {
            all.insert(format!("{token}: {} or shift", name(reductions[0])));
        }
        for &rival in &reductions[1..] {
            all.insert(format!("{token}: {} or {}", name(reductions[0]), name(rival)));
        }
    }
    all
}
