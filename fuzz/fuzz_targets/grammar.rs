//! The inside of a `grammar!` call: no text makes the generator panic or hang.
#![no_main]

mod passes;

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|text: &str| -> Corpus {
    // rustc hands a macro nothing but well-formed tokens.
    let Ok(tokens) = text.parse() else { return Corpus::Reject };
    let (definition, source, found) = rightmost_generator::rust::read(tokens);
    if source.header.is_some() {
        passes::run(&definition, found);
    }
    Corpus::Keep
});
