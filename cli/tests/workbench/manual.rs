//! What the manual shows is what the command prints.

use crate::{rightmost, run};
use support::command::{Transcript, transcripts};

const PAGE: &str = include_str!("../../../docs/workbench.md");

#[test]
fn the_transcripts_are_real() {
    let all = transcripts(PAGE);
    assert!(all.len() >= 6);
    for Transcript { arguments, input, shown } in all {
        let line = arguments.join(" ");
        let ran = rightmost(arguments, &input);
        // A line of dots stands for any lines. Errors come between a trace and its tree.
        let (trace, rest) = ran.stdout.split_at(ran.stdout.find("\n\n").map_or(0, |at| at + 2));
        let printed = match ran.stderr.starts_with("note: ") {
            // A note on trees that were left out comes after the others.
            true => [trace, rest, &ran.stderr].concat(),
            false => [trace, &ran.stderr, rest].concat(),
        };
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
    assert!(PAGE.contains(include_str!("grammars/cycle.y")));
    let transformed = run("transform --remove-left-recursion --left-factor", "sum.y", "").ok();
    assert_eq!(transformed, include_str!("grammars/ll.y"));
}
