//! Seeded random numbers and grammars.

use std::env::{self, VarError};

/// The seed of every random test: `RIGHTMOST_SEED`, or 1.
///
/// It is printed, and the test harness shows what a test has printed if that test fails.
pub fn seed() -> u64 {
    let seed = match env::var("RIGHTMOST_SEED") {
        Err(VarError::NotPresent) => 1,
        set => {
            set.ok().and_then(|text| text.parse().ok()).expect("RIGHTMOST_SEED must be a number")
        }
    };
    eprintln!("RIGHTMOST_SEED={seed}");
    seed
}

/// Random choices that depend only on [`seed`].
pub struct Rng(fastrand::Rng);

impl Rng {
    /// Each `stream` is another sequence, so that two tests need not meet the same grammars.
    pub fn new(stream: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed().rotate_left(32) ^ stream))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        // `fastrand`'s `usize` would give other numbers on a 32-bit target.
        self.0.u64(..bound as u64) as usize
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}

/// A small grammar in plain BNF over the literals `"a"`, `"b"`, ..., with the entry point `r0`.
/// It may have any fault that rules can have.
pub struct RandomGrammar {
    pub letters: Vec<char>,
    /// The lines of the precedence table.
    pub levels: Vec<String>,
    /// For each rule, each alternative's `#[prec]` attribute, if any, and its symbols.
    pub rules: Vec<Vec<(String, Vec<String>)>>,
}

impl RandomGrammar {
    pub fn new(rng: &mut Rng, with_precedence: bool) -> Self {
        let letters = Vec::from_iter(('a'..).take(2 + rng.below(5)));
        let tokens = Vec::from_iter(letters.iter().map(|letter| format!("\"{letter}\"")));
        let names = Vec::from_iter((0..1 + rng.below(6)).map(|number| format!("r{number}")));
        let symbols = [&tokens[..], &names].concat();

        let mut ranked =
            Vec::from_iter(tokens.iter().filter(|_| with_precedence && rng.chance(70)));
        let turn = rng.below(ranked.len().max(1));
        ranked.rotate_left(turn);
        let mut levels: Vec<String> = Vec::new();
        for token in &ranked {
            match levels.last_mut() {
                Some(line) if rng.chance(30) => *line += &format!(" {token}"),
                _ => levels.push(format!(
                    "{} {token}",
                    rng.pick(&["left", "left", "right", "nonassoc", "level"])
                )),
            }
        }

        let mut rules = Vec::new();
        for name in &names {
            let mut alternatives: Vec<(String, Vec<String>)> = Vec::new();
            for _ in 0..1 + rng.below(4) {
                let token = rng.pick(&tokens);
                let other = rng.pick(&tokens);
                let rule = rng.pick(&names);
                let body = match rng.below(10) {
                    0 => vec![name, token, name],
                    1 => vec![token, name],
                    2 => vec![name, token],
                    3 | 4 => vec![token, rule, other],
                    5 => vec![token],
                    _ => (0..rng.below(4)).map(|_| rng.pick(&symbols)).collect(),
                };
                let body = Vec::from_iter(body.into_iter().cloned());
                let prec = match !ranked.is_empty() && rng.chance(15) {
                    true => format!("#[prec({})] ", rng.pick(&ranked)),
                    false => String::new(),
                };
                if alternatives.iter().all(|known| known.1 != body) {
                    alternatives.push((prec, body));
                }
            }
            rules.push(alternatives);
        }
        Self { letters, levels, rules }
    }

    /// The inside of a `grammar!` call, with `settings` as its `#[grammar(...)]`.
    pub fn source(&self, settings: &str) -> String {
        let mut source = format!("#[allow(unused)] #[grammar({settings})] struct G;\n");
        source += &format!("precedence {{ {} }}\n", self.levels.join("; "));
        for (number, alternatives) in self.rules.iter().enumerate() {
            source += &format!("{}rule r{number} {{", if number == 0 { "pub " } else { "" });
            for (prec, body) in alternatives {
                source += &format!(
                    " {prec}{};",
                    if body.is_empty() { "()".into() } else { body.join(" ") }
                );
            }
            source += " }\n";
        }
        source
    }
}
