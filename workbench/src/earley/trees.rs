//! Lists the trees of a forest, one at a time.
//!
//! A tree is a choice of link at each node that has several. The choices turn like an odometer: the
//! last one that can move on does so, and all after it start again at their first links. Those
//! never go round a cycle, so each tree is finite even if the trees have no end.

use super::TooMuchWork;
use super::forest::{Forest, LinkId, Nodes, TreeStep};

/// The trees of a [`Forest`], each derivation once. The order is fixed, and means nothing.
pub struct Trees<'a> {
    forest: &'a Forest,
    /// The first choices of the next tree, in the order of its walk; none after the last tree.
    choices: Option<Vec<LinkId>>,
}

impl Forest {
    /// The trees. The limit of work applies to each: empty rules can make one exponentially large.
    pub fn trees(&self) -> Trees<'_> {
        Trees { forest: self, choices: Some(Vec::new()) }
    }

    /// The tree that starts with `choices`. The choices that it goes on to make are added.
    fn walk(&self, choices: &mut Vec<LinkId>) -> Result<Vec<TreeStep>, TooMuchWork> {
        let mut steps = Vec::new();
        let mut pending = vec![self.root];
        let mut chosen = 0;
        let mut work_left = self.max_work;
        while let Some(node) = pending.pop() {
            work_left = work_left.checked_sub(1).ok_or(TooMuchWork)?;
            let Some(mut link) = self.nodes.first_link(node) else {
                steps.push(Nodes::step(node));
                continue;
            };
            if self.nodes.next_link(link).is_some() {
                if chosen == choices.len() {
                    choices.push(link);
                }
                link = choices[chosen];
                chosen += 1;
            }
            let link = self.nodes.link(link);
            pending.extend([link.right, link.left]);
        }
        Ok(steps)
    }
}

impl Iterator for Trees<'_> {
    type Item = Result<Vec<TreeStep>, TooMuchWork>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut choices = self.choices.take()?;
        let tree = self.forest.walk(&mut choices);
        while let Some(last) = choices.pop().filter(|_| tree.is_ok()) {
            if let Some(next) = self.forest.nodes.next_link(last) {
                choices.push(next);
                self.choices = Some(choices);
                break;
            }
        }
        Some(tree)
    }
}
