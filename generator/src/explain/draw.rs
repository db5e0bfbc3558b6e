//! Draws a derivation as brackets under its leaves:
//!
//! ```text
//! expr "+" expr • "+" expr
//! └─── expr ──┘
//! └──────── expr ────────┘
//! ```

use super::edits::shown;
use super::{Reading, Tree};
use crate::diagnostic::visible;
use crate::grammar::{Grammar, Origin, ProductionId};
use unicode_width::UnicodeWidthStr;

/// Stands where the parser is.
const MARK: &str = "•";

/// Brackets further out than this are left off.
const MAX_LINES: usize = 30;

/// A part of a derivation.
#[derive(Clone, Copy)]
pub(super) struct Focus<'a> {
    pub tree: &'a Tree,
    /// How many leaves of the whole come before it.
    pub before: usize,
}

/// The smallest parts of two derivations that hold all their differences.
pub(super) fn difference<'a>(mut a: &'a Tree, mut b: &'a Tree) -> [Focus<'a>; 2] {
    let mut before = 0;
    while let (Tree::Node(p, left), Tree::Node(q, right)) = (a, b)
        && p == q
        && let Some(at) = (0..left.len()).find(|&at| left[at] != right[at])
        && left[at + 1..] == right[at + 1..]
    {
        before += left[..at].iter().map(Tree::width).sum::<usize>();
        a = &left[at];
        b = &right[at];
    }
    [Focus { tree: a, before }, Focus { tree: b, before }]
}

/// The lines for a `part` of `reading`. Only `bracketed` gets brackets.
pub(super) fn draw(
    grammar: &Grammar,
    reading: &Reading,
    part: Focus<'_>,
    bracketed: &Tree,
) -> String {
    let reduces = reading.reduces;
    let at = reading.conflict_at.saturating_sub(part.before);
    let mut pen = Pen { grammar, reduces, bracketed, inside: false, at, drawn: 0, marked: false };
    let mut picture = Picture::default();
    pen.tree(part.tree, false, &mut picture);
    if !pen.marked {
        picture.word(MARK);
    }
    picture.lines.join("\n")
}

/// Lines of text, none wider than `width` columns of a terminal.
#[derive(Default)]
struct Picture {
    lines: Vec<String>,
    width: usize,
}

impl Picture {
    fn word(&mut self, word: &str) {
        let word = visible(word);
        self.append(Picture { width: word.width(), lines: vec![word] });
    }

    fn append(&mut self, right: Picture) {
        let column = self.width + usize::from(self.width > 0);
        for (row, text) in right.lines.iter().enumerate() {
            if row == self.lines.len() {
                self.lines.push(String::new());
            }
            let line = &mut self.lines[row];
            *line += &" ".repeat(column.saturating_sub(line.width()));
            *line += text;
        }
        self.width = column + right.width;
    }

    fn bracket(&mut self, label: &str) {
        let label = visible(label);
        let needed = label.width() + 4;
        self.width = self.width.max(needed);
        let spare = self.width - needed;
        let left = "─".repeat(spare.div_ceil(2));
        let right = "─".repeat(spare / 2);
        self.lines.push(format!("└{left} {label} {right}┘"));
    }
}

struct Pen<'a> {
    grammar: &'a Grammar,
    reduces: Option<ProductionId>,
    bracketed: &'a Tree,
    /// Whether the pen is within `bracketed`.
    inside: bool,
    /// How many leaves come before the mark.
    at: usize,
    /// How many leaves have been drawn.
    drawn: usize,
    marked: bool,
}

/// The mark waits for a tree that starts with a leaf, so an empty rule that is reduced at the
/// conflict is drawn before it.
fn starts_with_leaf(tree: &Tree) -> bool {
    match tree {
        Tree::Leaf(_) => true,
        Tree::Node(_, children) => children.first().is_some_and(starts_with_leaf),
    }
}

impl Pen<'_> {
    /// `alone` says that the tree is its parent's only child.
    fn tree(&mut self, tree: &Tree, alone: bool, out: &mut Picture) {
        if !self.marked && self.drawn == self.at && starts_with_leaf(tree) {
            out.word(MARK);
            self.marked = true;
        }
        let (production, children) = match tree {
            Tree::Node(production, children) => (*production, children),
            Tree::Leaf(symbol) => {
                self.drawn += 1;
                return out.word(shown(self.grammar.name(*symbol)));
            }
        };
        let rule = &self.grammar.rules[self.grammar.productions[production].rule];
        let contested = self.reduces == Some(production);
        let link = alone && children.len() == 1;
        // Of a chain of rules with one symbol each, only the outermost tells the reader anything.
        let outermost = std::ptr::eq(tree, self.bracketed);
        self.inside |= outermost;
        let hidden =
            !self.inside || rule.origin == Origin::Tail || link && !contested && !outermost;
        let mut inner = Picture::default();
        for child in children {
            self.tree(child, children.len() == 1, &mut inner);
        }
        self.inside &= !outermost;
        if children.is_empty() && !hidden {
            inner.word("()");
        }
        if !hidden && inner.lines.len() < MAX_LINES {
            inner.bracket(shown(&rule.name));
        }
        if inner.width > 0 {
            out.append(inner);
        }
    }
}
