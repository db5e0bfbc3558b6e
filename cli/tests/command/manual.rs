//! What the manual shows is what the command prints.

use crate::{files, run};
use support::command::{Transcript, transcripts};

const PAGES: [&str; 3] = [
    include_str!("../../../docs/command.md"),
    include_str!("../../../docs/from-yacc.md"),
    include_str!("../../../docs/forks.md"),
];

#[test]
fn the_transcripts_are_real() {
    let all = Vec::from_iter(PAGES.into_iter().flat_map(transcripts));
    assert!(all.len() >= 4);
    for Transcript { arguments, input, shown } in all {
        let output = run(&arguments, input);
        assert_eq!(output.stderr + &output.stdout, shown, "{arguments:?}");
    }
}

#[test]
fn the_files_and_the_import_are_real() {
    let file = |name| std::fs::read_to_string(files().join(name)).unwrap();
    assert!(PAGES[0].contains(&file("list.rs")));
    assert!(PAGES[1].contains(&file("calc.y")));
    assert!(PAGES[2].contains(&file("lambdas.rs")));
    assert!(PAGES[1].contains(&run(&["import", "calc.y"], "").stdout));
}
