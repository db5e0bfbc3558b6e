//! What the manual shows is what the command prints.

use crate::{files, run};

const PAGES: [&str; 2] =
    [include_str!("../../../docs/command.md"), include_str!("../../../docs/from-yacc.md")];

#[test]
fn the_sessions_are_real() {
    let blocks = PAGES.iter().flat_map(|page| page.split("```console\n").skip(1));
    let sessions = blocks.flat_map(|block| block.split("```").next().unwrap().split("$ ").skip(1));
    let mut count = 0;
    for session in sessions {
        let (line, shown) = session.split_once('\n').unwrap();
        let (input, line) = line.split_once(" | ").unwrap_or(("", line));
        let input = input.split('\'').nth(1).unwrap_or_default().replace("\\n", "\n");
        let output = run(&Vec::from_iter(line.split(' ').skip(1)), input);
        assert_eq!(output.stderr + &output.stdout, shown, "{line}");
        count += 1;
    }
    assert!(count >= 4);
}

#[test]
fn the_files_and_the_import_are_real() {
    let file = |name| std::fs::read_to_string(files().join(name)).unwrap();
    assert!(PAGES[0].contains(&file("list.rs")));
    assert!(PAGES[1].contains(&file("calc.y")));
    assert!(PAGES[1].contains(&run(&["import", "calc.y"], "").stdout));
}
