//! Containers and graph algorithms that know nothing of grammars.
//!
//! Cargo builds a proc macro without optimisation, where every iterator adaptor is a call. The
//! hot loops here are therefore plain `while` loops over slices.

mod bits;
pub mod graph;
mod id_map;
mod identifier;
mod ids;
mod interner;
mod sorting;

pub use crate::define_id;
pub use bits::BitSet;
pub use id_map::IdMap;
pub use identifier::normalized;
pub use ids::{Id, IdVec};
pub use interner::Interner;
pub use sorting::{ordered, sort_by_key};
