//! Lossless syntax trees, their edits and their typed views.

mod cases;
mod histories;
mod languages;
mod lines;
mod lua;
mod random;
mod rich;
mod shapes;
mod typing;
mod views;

use rightmost::tree::Tree;

/// The tree on one line: `(rule TOKEN ...)`, with `_` for skipped text and `[TOKEN]` for a missing one.
fn outline(tree: &Tree) -> String {
    let mut line = String::new();
    let mut open = 0;
    for (depth, node) in tree.root().descendants_with_depth() {
        line += &")".repeat(open - depth);
        open = depth;
        let name = node.kind().name().trim_matches('"');
        line += &match () {
            () if node.is_missing() => format!(" [{name}]"),
            () if node.is_skipped() && name == "skipped" => " _".into(),
            () if node.is_token() || node.is_skipped() => format!(" {name}"),
            () => {
                open += 1;
                format!(" ({name}")
            }
        };
    }
    line.trim_start().to_owned() + &")".repeat(open)
}

/// Prints what a test was at, if it fails before this is dropped.
struct OnFailure<F: Fn() -> String>(F);

impl<F: Fn() -> String> Drop for OnFailure<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0());
        }
    }
}
