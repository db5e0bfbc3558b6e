//! Legal Rust inside a grammar compiles, and means what it means outside.

mod attributes;
mod expressions;
mod fragments;
mod keywords;
mod type_parameters;
mod types;
