//! All the `unsafe` code of rightmost, behind safe functions. Each module has a safe twin, and a
//! test that holds the two together.
//!
//! What every action calls is not inlined in a debug build, where the copies would slow each edit.
#![allow(unsafe_code)]

pub(crate) mod blocks;
pub(crate) mod lists;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod sse2;
pub(crate) mod values;
