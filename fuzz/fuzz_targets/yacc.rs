//! A yacc file: no text makes the reader or the generator panic or hang.
#![no_main]

mod passes;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (definition, _, found) = rightmost_generator::yacc::read("input", text);
    passes::run(&definition, found);
});
