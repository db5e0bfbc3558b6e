//! What is said about conflicts. The snapshots in `tests/ui/conflicts` are run by `tests/ui.rs`.

mod cases;
mod claims;
mod fixes;
mod manual;
mod random;
mod reference;
