//! Runs the Rust snippets of the README and the manual as tests.
#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/command.md")]
mod command {}

#[doc = include_str!("../docs/from-yacc.md")]
mod from_yacc {}
