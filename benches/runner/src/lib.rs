//! What the benchmark programs share.

pub mod allocator;
pub mod generate;
pub mod inputs;
