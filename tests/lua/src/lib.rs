//! The Lua example's parser as a library. An example is a program, so nothing can depend on it.

#[path = "../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;

pub use grammar::Lua;
