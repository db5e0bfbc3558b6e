//! Real inputs, which are too large for the repository. `RIGHTMOST_CORPUS` names their directory.
//!
//! A test that reads them is `#[ignore]`d and has `corpus` in its name, by which `.ci/run` skips it
//! where there is no corpus. Run without the files, it fails.

use std::path::PathBuf;
use std::{env, fs};

/// The directory `name` of the corpus. A relative `RIGHTMOST_CORPUS` starts at the workspace's root.
pub fn directory(name: &str) -> PathBuf {
    let root = env::var_os("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS must name the corpus");
    let directory = crate::workspace().join(root).join(name);
    assert!(directory.is_dir(), "the corpus has no directory {}", directory.display());
    directory
}

/// The path and text of each file with this extension in the corpus's directory `name` or below.
/// There is at least one.
pub fn files(name: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let mut pending = vec![directory(name)];
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|found| found == extension) {
            let text = fs::read_to_string(&path).unwrap();
            files.push((path, text));
        }
    }
    assert!(!files.is_empty(), "no .{extension} file in {}", directory(name).display());
    files.sort();
    files
}
