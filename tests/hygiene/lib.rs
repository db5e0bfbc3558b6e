//! Emitted code in unfriendly surroundings. Two crates build this source, one for each edition.

#![no_std]
#![forbid(unsafe_code, unreachable_patterns, unused_must_use)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(trivial_casts, unreachable_pub, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]

extern crate alloc;

/// `std` has a panic handler too, so this compiles only if no dependency brings `std` in. It is
/// behind a flag that `.ci/run` sets, because other tests turn on the runtime's `miette` feature.
#[cfg(own_panic_handler)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

macro_rules! grammar {
    ($($all:tt)*) => { ::rightmost::grammar! { #[grammar(driver = tables)] $($all)* } };
}
#[path = "grammars/mod.rs"]
pub mod tables;

macro_rules! grammar {
    ($($all:tt)*) => { ::rightmost::grammar! { #[grammar(driver = direct)] $($all)* } };
}
#[allow(clippy::duplicate_mod, reason = "the same grammars, with the other driver")]
#[path = "grammars/mod.rs"]
pub mod direct;

/// The runtime under another name.
pub use rightmost as parsing;

parsing::grammar! {
    /// Called without a macro around it, and with the default driver.
    #[derive(Debug)]
    #[grammar(crate = crate::parsing)]
    pub struct Renamed;

    pub rule length: usize { (@"x")* => |all| all.len(); }
}

#[test]
fn the_runtime_may_have_another_name() {
    assert_eq!(Renamed.length().parse("xx").unwrap(), 2);
}
