//! The grammars, under one driver.

pub mod features;
pub mod generics;
pub mod labels;
pub mod pasted;
pub mod scopes;
pub mod shadowed;
pub mod signatures;
pub mod views;
