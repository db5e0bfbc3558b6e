//! Both drivers must give the same value, errors and repairs, after the same actions in the same
//! order. The build script writes the grammars, and `suites` chooses their inputs.
#![cfg(test)]

mod log;
mod long;
mod sentences;
mod suites;
mod trial;

use log::{Log, Tracked};
use trial::{Method, Outcome, Pair, Trial};

/// A token from another lexer: a word of a text.
struct Word<'src>(&'src str);

/// A function that runs a [`Trial`] on `$grammar`, by one of these two methods.
macro_rules! runner {
    ($grammar:ident, $parse:ident, $recover:ident, |$text:ident| $input:expr) => {
        |trial: &Trial<'_>| {
            let mut grammar = $grammar { log: Log::new(trial.calls_per_failure) };
            let parser = grammar.r0().max_depth(trial.max_depth).max_errors(trial.max_errors);
            let parser = if trial.keeps_going { parser.keep_going() } else { parser };
            let $text = trial.text;
            let outcome = match trial.method {
                Method::Parse => Outcome::of_parse(parser.$parse($input)),
                Method::Recover => Outcome::of_recover(parser.$recover($input)),
                Method::TracedRecover => Outcome::of_recover(parser.trace(drop).$recover($input)),
            };
            Outcome { calls: grammar.log.finish(), ..outcome }
        }
    };
}

macro_rules! on_text {
    ($grammar:ident) => {
        runner!($grammar, parse, recover, |text| text)
    };
}

macro_rules! on_characters {
    ($grammar:ident) => {
        runner!($grammar, parse_tokens, recover_tokens, |text| text.chars())
    };
}

macro_rules! on_words {
    ($grammar:ident) => {
        runner!($grammar, parse_tokens, recover_tokens, |text| text.split(' ').map(Word))
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
