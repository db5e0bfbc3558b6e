//! Prints a tree, one node a line.

use super::{Node, Tree};
use core::fmt::{self, Display, Formatter, Write};

/// Past this depth a line gives its depth as a number, so that the output stays linear in size.
const MAX_INDENT: usize = 100;

impl Display for Tree {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl Display for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.descendants_with_depth() {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            let name = node.kind().name();
            f.write_str(name)?;
            if node.is_missing() {
                f.write_str(" (missing)")?;
            } else if node.site.role.is_leaf() && !is_quoted(node.text(), name) {
                write!(f, " {:?}", node.text())?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

/// Whether `name` is `text` as a string literal, so that a line need not say it twice.
#[inline]
fn is_quoted(text: &str, name: &str) -> bool {
    name.starts_with('"') && alloc::format!("{text:?}") == name
}
