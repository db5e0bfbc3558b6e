//! Runs the Rust snippets of the README and the manual as tests.
#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}
