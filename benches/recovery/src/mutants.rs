//! Copies of a file with one token deleted, inserted or replaced.

use fastrand::Rng;
use rightmost::{Span, StepKind};
use rightmost_lua::Lua;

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
        let mutation = pick(rng, &Mutation::ALL);
        let place = pick(rng, &tokens);
        let (old, new) = match mutation {
            Mutation::Delete => (place, ""),
            Mutation::Insert => (Span::new(place.start, place.start), &text[pick(rng, &tokens)]),
            Mutation::Replace => (place, &text[pick(rng, &tokens)]),
        };
        Mutant { mutation, text: format!("{} {new} {}", &text[..old.start], &text[old.end..]) }
    });
    Ok(mutants.filter(|mutant| Lua.block().parse(&mutant.text).is_err()).take(count).collect())
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
