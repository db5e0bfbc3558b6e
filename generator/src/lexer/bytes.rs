//! Sets of bytes, by which both lexers pass over many characters at once.

use super::{ClassId, Dfa};

/// A set of ASCII bytes, and all the others or none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet {
    /// Bit `n` stands for byte `n`.
    pub ascii: u128,
    /// Whether it has the bytes beyond ASCII.
    pub others: bool,
}

impl ByteSet {
    /// Whether it has no bytes.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whether it has `byte`.
    pub fn contains(self, byte: u8) -> bool {
        if byte.is_ascii() { self.ascii >> byte & 1 == 1 } else { self.others }
    }

    /// Its ranges, each by its first and last byte.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in (0..=u8::MAX).filter(|&byte| self.contains(byte)) {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// All the bytes that it lacks.
    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, others: !self.others }
    }
}

impl super::Alphabet {
    /// The runs of one class that hold the characters beyond ASCII.
    pub fn beyond_ascii(&self) -> &[(u32, ClassId)] {
        &self.runs[self.runs.partition_point(|run| run.0 <= 0x80) - 1..]
    }

    /// The classes of those characters, in ascending order.
    pub fn classes_beyond_ascii(&self) -> Vec<ClassId> {
        // A run that starts among the surrogates may have no character, or end past them.
        let real = self.beyond_ascii().iter().filter(|run| char::from_u32(run.0).is_some());
        let classes = real.map(|run| run.1).chain([self.class('\u{E000}')]);
        crate::support::BitSet::of(self.classes, classes).iter().collect()
    }
}

impl Dfa {
    /// For each state, the bytes that leave it unchanged.
    pub fn loops(&self) -> impl Iterator<Item = ByteSet> {
        let ascii_classes = Vec::from_iter(('\0'..='\x7F').map(|it| self.alphabet.class(it)));
        let other_classes = self.alphabet.classes_beyond_ascii();
        self.next.entries().map(move |(state, row)| {
            let mut bytes = ByteSet::default();
            if state != super::DfaState::DEAD && row.contains(&state) {
                for (byte, &class) in ascii_classes.iter().enumerate() {
                    bytes.ascii |= u128::from(row[class] == state) << byte;
                }
                bytes.others = other_classes.iter().all(|&class| row[class] == state);
            }
            bytes
        })
    }
}
