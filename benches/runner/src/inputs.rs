//! Loads and generates the inputs.

use crate::generate;
use std::fs;
use std::path::{Path, PathBuf};

/// Documents that are timed together, parsed one by one.
pub struct Input {
    pub workload: &'static str,
    pub name: String,
    pub documents: Vec<Document>,
}

pub struct Document {
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn bytes(&self) -> usize {
        self.documents.iter().map(|document| document.text.len()).sum()
    }
}

/// The workload's files under `data`, or else one generated document.
pub fn load(workload: &'static str, data: Option<&Path>) -> Result<Vec<Input>, String> {
    let input = |name: &str, documents| Input { workload, name: name.into(), documents };
    let Some(data) = data.filter(|_| workload != "calc") else {
        let text = generate::document(workload, 2_000_000);
        return Ok(vec![input(workload, vec![Document { name: workload.into(), text }])]);
    };
    let dir = data.join(workload);
    let mut paths = Vec::new();
    find(&dir, workload, &mut paths).map_err(|error| format!("{}: {error}", dir.display()))?;
    if paths.is_empty() {
        return Err(format!("{}: no .{workload} files", dir.display()));
    }
    paths.sort();
    if workload == "lua" {
        return Ok(vec![input(
            "lua",
            paths.iter().map(|path| read(path)).collect::<Result<_, _>>()?,
        )]);
    }
    let one_file = |path: &PathBuf| {
        Ok(input(&path.file_stem().unwrap_or_default().to_string_lossy(), vec![read(path)?]))
    };
    paths.iter().map(one_file).collect()
}

/// Adds the files under `dir` that have the extension to `paths`.
pub fn find(dir: &Path, extension: &str, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(dir)? {
        let path = entry?.path();
        if path.is_dir() {
            find(&path, extension, paths)?;
        } else if path.extension().is_some_and(|found| found == extension) {
            paths.push(path);
        }
    }
    Ok(())
}

fn read(path: &Path) -> Result<Document, String> {
    let name = path.display().to_string();
    let text = fs::read_to_string(path).map_err(|error| format!("{name}: {error}"))?;
    Ok(Document { name, text })
}
