//! A plan for a lexer written out as Rust.
