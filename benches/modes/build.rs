//! Copies each grammar twice: as it stands, and with `driver = tables`.

use std::path::Path;
use std::{env, fs, io};

const GRAMMARS: [(&str, &str); 3] = [
    ("graphql", "../graphql/src/grammar.rs"),
    ("json", "../contestants/rightmost/src/json.rs"),
    ("lua", "../contestants/rightmost/src/lua.rs"),
];

fn main() -> io::Result<()> {
    let out = env::var_os("OUT_DIR").expect("Cargo sets it");
    for (name, path) in GRAMMARS {
        println!("cargo:rerun-if-changed={path}");
        let usual = fs::read_to_string(path)?;
        let usual = usual.replace("//!", "//").replace("crate::ast", "graphql::ast");
        let tables = usual.replacen("pub struct", "#[grammar(driver = tables)] pub struct", 1);
        let both = format!("pub mod usual {{ {usual} }} pub mod tables {{ {tables} }}");
        fs::write(Path::new(&out).join(format!("{name}.rs")), both)?;
    }
    Ok(())
}
