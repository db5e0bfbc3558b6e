//! Real inputs, which are too large for the repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The path and text of each file with this extension in `$RIGHTMOST_CORPUS/directory` or below.
/// Without the variable there are none.
pub fn files(directory: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let Some(root) = env::var_os("RIGHTMOST_CORPUS") else {
        eprintln!("RIGHTMOST_CORPUS is not set, so `{directory}` is not read");
        return Vec::new();
    };
    let (mut pending, mut files) = (vec![Path::new(&root).join(directory)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|found| found == extension) {
            let text = fs::read_to_string(&path).unwrap();
            files.push((path, text));
        }
    }
    assert!(!files.is_empty(), "no .{extension} file in {}/{directory}", root.display());
    files.sort();
    files
}
