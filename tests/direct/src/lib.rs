//! Both drivers must give the same result or error, after the same actions in the same order.
#![cfg(test)]

mod inputs;
mod log;
mod long;

use log::{Log, Tracked};

/// Runs both drivers on one input, and gives what the tables made of it.
macro_rules! compare {
    ($tables:ident, $direct:ident, $source:expr, $depth:expr, $input:expr, $method:ident($argument:expr)) => {{
        let mut tables = $tables::default();
        let mut direct = $direct::default();
        let wanted = log::outcome(tables.r0().max_depth($depth).$method($argument));
        let found = log::outcome(direct.r0().max_depth($depth).$method($argument));
        let context = || format!("on {:?} at depth {} with\n{}", $input, $depth, $source);
        assert_eq!(found, wanted, "{}", context());
        assert_eq!(direct.log.finish(), tables.log.finish(), "{}", context());
        wanted
    }};
}

macro_rules! compare_on_sentences {
    ($tables:ident, $direct:ident, $source:expr) => {
        inputs::sentences(|text, depth| {
            compare!($tables, $direct, $source, depth, text, parse(text))
        })
    };
}

macro_rules! compare_on_tokens {
    ($tables:ident, $direct:ident, $source:expr) => {
        inputs::sentences(|text, depth| {
            compare!($tables, $direct, $source, depth, text, parse_tokens(text.chars()))
        })
    };
}

macro_rules! compare_on_fragments {
    ($tables:ident, $direct:ident, $source:expr) => {
        inputs::fragments(|text| compare!($tables, $direct, $source, 50, text, parse(text)))
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
