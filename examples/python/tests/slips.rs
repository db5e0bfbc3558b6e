//! Each common slip gives one error, on the line that CPython names, and what follows is kept.

use crate::arena::Arena;
use crate::ast::{Block, StmtKind};
use crate::recover;
use rightmost::Span;

#[test]
fn a_slip_gives_one_error_on_its_line_and_the_rest_is_kept() {
    let slips = Vec::from_iter(include_str!("slips.txt").split("== line ").skip(1));
    assert!(slips.len() >= 20);
    let failures = Vec::from_iter(slips.into_iter().filter_map(failure));
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn failure(slip: &str) -> Option<String> {
    let (heading, text) = slip.split_once('\n').unwrap();
    let line: usize = heading.split_once(':').unwrap().0.parse().unwrap();
    let is_on_line = |span: Span| text[..span.start].matches('\n').count() + 1 == line;
    let arena = Arena::default();
    let (module, errors) = recover(&arena, text);
    let has_one_error = match &errors[..] {
        [only] => is_on_line(only.span()) || only.opened().is_some_and(is_on_line),
        _ => false,
    };

    let mut kept = Vec::new();
    find_kept(&module.unwrap_or_default(), 0, text, &mut kept);
    if has_one_error && kept.len() == text.matches("kept(").count() {
        return None;
    }
    let errors = Vec::from_iter(errors.iter().map(|error| error.render("slip", text).to_string()));
    Some(format!("line {heading}\n{}\nkept: {kept:?}", errors.join("\n")))
}

/// Finds the statements `kept(N)` that stand inside `N` blocks, as they should.
fn find_kept(block: &Block, depth: usize, text: &str, kept: &mut Vec<Span>) {
    for stmt in block {
        let inner = match &stmt.kind {
            StmtKind::Expr(value) | StmtKind::Return(Some(value)) => {
                if text[value.span] == format!("kept({depth})") {
                    kept.push(value.span);
                }
                continue;
            }
            StmtKind::If { branches, orelse } => {
                branches.iter().map(|branch| &branch.body).chain([orelse]).collect()
            }
            StmtKind::While { body, .. } => vec![body],
            StmtKind::For(each) => vec![&each.body],
            StmtKind::FunctionDef { function, .. } => vec![&function.body],
            _ => continue,
        };
        for block in inner {
            find_kept(block, depth + 1, text, kept);
        }
    }
}
