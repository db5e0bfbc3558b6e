//! Groups the characters that no regex tells apart.
//!
//! A DFA over these classes has the same size for Unicode identifiers as for ASCII ones. One over
//! UTF-8 bytes takes ten times as long to build.

use super::nfa::SetId;
use crate::support::{BitSet, Id, IdVec, Interner, define_id, sort_by_key};

define_id! {
    /// Characters on which the DFA always acts alike.
    ClassId
}

/// The class of each character.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first code point of each run of one class, ascending from 0.
    pub runs: Vec<(u32, ClassId)>,
    /// The number of classes.
    pub classes: usize,
}

impl Alphabet {
    /// The alphabet, and the classes that make up each set.
    pub(super) fn new(sets: &Interner) -> (Self, IdVec<SetId, Vec<ClassId>>) {
        let mut cuts = [&[0], sets.words()].concat();
        cuts.sort_unstable();
        cuts.dedup();
        cuts.retain(|&cut| cut <= char::MAX as u32);
        let pieces = Vec::from_iter((0..sets.count()).map(|set| {
            let piece = |bound: u32| cuts.partition_point(|&cut| cut < bound);
            Vec::from_iter(
                sets.get(set).chunks(2).flat_map(|range| piece(range[0])..piece(range[1])),
            )
        }));

        // A piece is a run of characters between two cuts. All start in one group, and each set
        // moves its pieces out of their groups: `[a-z]` and `[a-f]` leave a-f, g-z and the rest.
        // `split_by` holds the last set that split each group, and the group that it split off.
        let mut group_of = vec![0; cuts.len()];
        let mut split_by = vec![(usize::MAX, 0)];
        for (set, pieces) in pieces.iter().enumerate() {
            for &piece in pieces {
                let group = group_of[piece];
                if split_by[group].0 != set {
                    split_by[group] = (set, split_by.len());
                    split_by.push((usize::MAX, 0));
                }
                group_of[piece] = split_by[group].1;
            }
        }
        let mut class_of_group = vec![None; split_by.len()];
        let mut classes = 0;
        let class_of = Vec::from_iter(group_of.iter().map(|&group| {
            *class_of_group[group].get_or_insert_with(|| {
                classes += 1;
                ClassId::new(classes - 1)
            })
        }));

        let members = pieces.iter().map(|pieces| {
            let set = BitSet::of(classes, pieces.iter().map(|&piece| class_of[piece]));
            Vec::from_iter(set.iter())
        });
        let members = members.collect();
        let mut runs = Vec::from_iter(cuts.into_iter().zip(class_of));
        runs.dedup_by_key(|run| run.1);
        (Self { runs, classes }, members)
    }

    /// The class of `character`.
    pub fn class(&self, character: char) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= character as u32) - 1].1
    }

    /// The most readable character of each class, the most readable first.
    pub fn samples(&self) -> Vec<(char, ClassId)> {
        let ascii =
            ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~').chain([' ', '\n']);
        let starts = self.runs.iter().flat_map(|run| [run.0, run.0.max(0xA1), run.0.max(0xE000)]);
        let mut others = Vec::from_iter(starts.filter_map(char::from_u32));
        sort_by_key(&mut others, |character| (character.is_control(), *character));
        let mut seen = BitSet::new(self.classes);
        let all = ascii.chain(others).map(|character| (character, self.class(character)));
        all.filter(|&(_, class)| seen.insert(class)).collect()
    }
}
