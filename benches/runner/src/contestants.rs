//! The list of contestants.

use model::{Error, json, lua};

/// `"name": crate [workloads]`. The first is the reference for results and ratios.
macro_rules! contestants {
    ($($(#[$only:meta])? $name:literal: $krate:ident [$($workload:ident)*],)*) => {
        const ENTRIES: &[&[Entry]] = &[$($(#[$only])? &[$(Entry {
            contestant: $name,
            workload: stringify!($workload),
            parse: |src| $krate::$workload(src).map(Output::from),
        },)*],)*];
    };
}

contestants! {
    "hand": with_hand [json calc lua],
    "rightmost": with_rightmost [json calc lua],
    #[cfg(feature = "peers")] "lalrpop-logos": with_lalrpop_logos [json calc lua],
    #[cfg(feature = "peers")] "lalrpop-ascent": with_lalrpop_ascent [json calc lua],
    #[cfg(feature = "peers")] "gazelle": with_gazelle [json calc lua],
    #[cfg(feature = "peers")] "pomelo": with_pomelo [json calc lua],
    #[cfg(feature = "peers")] "rusty-lr": with_rusty_lr [json calc lua],
    #[cfg(feature = "peers")] "grmtools": with_grmtools [json calc],
    #[cfg(feature = "peers")] "winnow": with_winnow [json calc],
    #[cfg(feature = "peers")] "chumsky": with_chumsky [json calc],
}

pub fn entries() -> impl Iterator<Item = &'static Entry> {
    ENTRIES.iter().copied().flatten()
}

/// One contestant on one workload.
pub struct Entry {
    pub contestant: &'static str,
    pub workload: &'static str,
    pub parse: fn(&str) -> Result<Output<'_>, Error>,
}

#[derive(Debug, PartialEq)]
pub enum Output<'s> {
    Json(json::Value<'s>),
    Calc(i64),
    Lua(lua::Block<'s>),
}

macro_rules! output_from {
    ($($variant:ident($type:ty)),*) => {$(
        impl<'s> From<$type> for Output<'s> {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}

output_from!(Json(json::Value<'s>), Calc(i64), Lua(lua::Block<'s>));
