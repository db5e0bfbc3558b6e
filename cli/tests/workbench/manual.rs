//! What the manual shows is what the command prints.

use crate::{rightmost, run};

const PAGE: &str = include_str!("../../../docs/workbench.md");

#[test]
fn the_sessions_are_real() {
    let blocks = PAGE.split("```console\n$ ").skip(1).map(|rest| rest.split("```").next().unwrap());
    let sessions = Vec::from_iter(blocks);
    assert!(sessions.len() >= 6);
    for session in sessions {
        let (line, shown) = session.split_once('\n').unwrap();
        let (input, line) = line.split_once(" | ").unwrap_or(("", line));
        let ran = rightmost(line.split(' ').skip(1), input.split('\'').nth(1).unwrap_or_default());
        // A line of dots stands for any lines. Errors come between a trace and its tree.
        let (trace, rest) = ran.out.split_at(ran.out.find("\n\n").map_or(0, |at| at + 2));
        let printed = [trace, &ran.err, rest].concat();
        let mut unseen = printed.as_str();
        for piece in shown.split("...\n") {
            unseen = unseen.split_once(piece).unwrap_or_else(|| panic!("{line}:\n{printed}")).1;
        }
        assert!(shown.contains("...\n") || printed == shown, "{line}:\n{printed}");
    }
}

#[test]
fn the_files_are_real() {
    assert!(PAGE.contains(include_str!("grammars/calc.rs")));
    assert!(PAGE.contains(include_str!("grammars/sum.y")));
    let transformed = run("transform --remove-left-recursion --left-factor", "sum.y", "").ok();
    assert_eq!(transformed, include_str!("grammars/ll.y"));
}
