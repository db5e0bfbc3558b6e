//! Runs the Rust snippets of the README and the manual as tests.
#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/command.md")]
mod command {}

#[doc = include_str!("../docs/conflicts.md")]
mod conflicts {}

#[doc = include_str!("../docs/forks.md")]
mod forks {}

#[doc = include_str!("../docs/from-yacc.md")]
mod from_yacc {}

#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../docs/language.md")]
mod language {}

#[doc = include_str!("../docs/lexing.md")]
mod lexing {}

#[doc = include_str!("../docs/layout.md")]
mod layout {}

#[doc = include_str!("../docs/from-lalrpop.md")]
mod from_lalrpop {}

#[doc = include_str!("../docs/workbench.md")]
mod workbench {}

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../docs/limits.md")]
mod limits {}

#[doc = include_str!("../docs/trees.md")]
mod trees {}

#[doc = include_str!("../docs/views.md")]
mod views {}

#[doc = include_str!("../docs/editors.md")]
mod editors {}
