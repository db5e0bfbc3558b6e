//! Copies of a file with one token deleted, inserted or replaced.

use crate::grammar::Lua;
use rightmost::{Span, StepKind};

/// SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        choices[((mixed ^ mixed >> 31) % choices.len() as u64) as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mutation {
    Delete,
    Insert,
    Replace,
}

impl Mutation {
    pub const ALL: [Self; 3] = [Self::Delete, Self::Insert, Self::Replace];
}

pub struct Mutant {
    pub mutation: Mutation,
    pub text: String,
}

/// `count` copies of `text` that do not parse. The kind of change, its place and any new token
/// are each drawn uniformly, the last two from the tokens of the file.
pub fn of(text: &str, count: usize, rng: &mut Rng) -> Result<Vec<Mutant>, rightmost::Error> {
    let mut tokens = Vec::new();
    let parser = Lua
        .block()
        .trace(|step| {
            if step.kind() == StepKind::Shift {
                tokens.push(step.span());
            }
        })
        .parse(text);
    parser?;
    let draws = if tokens.is_empty() { 0 } else { 100 * count };
    let mutants = (0..draws).map(|_| {
        let mutation = rng.pick(&Mutation::ALL);
        let place = rng.pick(&tokens);
        let (old, new) = match mutation {
            Mutation::Delete => (place, ""),
            Mutation::Insert => (Span::new(place.start, place.start), &text[rng.pick(&tokens)]),
            Mutation::Replace => (place, &text[rng.pick(&tokens)]),
        };
        Mutant { mutation, text: format!("{} {new} {}", &text[..old.start], &text[old.end..]) }
    });
    Ok(mutants.filter(|mutant| Lua.block().parse(&mutant.text).is_err()).take(count).collect())
}
