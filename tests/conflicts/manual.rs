//! The manual's page on conflicts shows only grammars and messages that the snapshots hold.

use std::fs;
use std::path::Path;

#[test]
fn each_message_is_the_real_one_for_the_grammar_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &Path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let cases = fs::read_dir(root.join("tests/ui/conflicts")).unwrap();
    let cases = Vec::from_iter(cases.map(|entry| entry.unwrap().path()));
    let page = read(&root.join("docs/conflicts.md"));
    let mut snapshot = String::new();
    let mut checked = 0;
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("rust,compile_fail", code) => {
                let case = cases.iter().find(|case| read(case).starts_with(code));
                snapshot = read(&case.expect(code).with_extension("stderr"));
            }
            ("text", message) => {
                assert!(snapshot.contains(message), "{message}\nis not in\n{snapshot}");
                checked += 1;
            }
            _ => {}
        }
    }
    assert!(checked >= 5);
}
