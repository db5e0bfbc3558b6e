//! Files as other editors and systems save them.

use crate::{files, run};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn utf32(text: &str, bytes: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().flat_map(|character| bytes(character.into())).collect()
}

/// `text` in each wide encoding, with and without a byte-order mark.
fn wide(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let encodings = |text: String| {
        [
            ("UTF-16", utf16(&text, u16::to_le_bytes)),
            ("UTF-16", utf16(&text, u16::to_be_bytes)),
            ("UTF-32", utf32(&text, u32::to_le_bytes)),
            ("UTF-32", utf32(&text, u32::to_be_bytes)),
        ]
    };
    [text.into(), format!("\u{FEFF}{text}")].into_iter().flat_map(encodings).collect()
}

#[test]
fn input_in_a_wide_encoding_is_refused_by_its_name() {
    for (name, bytes) in wide("[ ]\r\n") {
        let message = format!("<stdin> is in {name}, not UTF-8");
        run(&["parse", "list.rs"], &bytes).fails(1, &message);
        run(&["parse", "list.rs", "--tokens"], &bytes).fails(1, &message);
    }
}

#[test]
fn a_grammar_in_a_wide_encoding_is_read() {
    for file in ["list.rs", "calc.y"] {
        let text = std::fs::read_to_string(files().join(file)).unwrap();
        let wanted = run(&["check", "-", "--json"], &text).stdout;
        for (name, bytes) in wide(&text) {
            assert_eq!(run(&["check", "-", "--json"], bytes).stdout, wanted, "{file} in {name}");
        }
    }
}

#[test]
fn token_lines_may_end_in_any_way() {
    let wanted = "ok (list \"[\" \"]\")\nerror 0\nerror 1\nerror 0\n";
    for end in ["\n", "\r\n", "\r"] {
        let input = "[ ]\n\n[\n\n".replace('\n', end);
        assert_eq!(run(&["parse", "list.rs", "--tokens"], input).stdout, wanted, "{end:?}");
    }
}

#[test]
fn a_token_line_in_a_code_page_names_the_byte() {
    let output = run(&["parse", "list.rs", "--tokens"], b"[ ]\n[ caf\xE9 ]\n");
    assert!(output.stderr.contains("<stdin>:2: byte 9 is not UTF-8"), "{}", output.stderr);
    assert!(output.stdout.ends_with("error 1\n"));
}

#[test]
fn a_rust_file_in_a_code_page_is_refused() {
    let bytes = b"grammar! {\n struct G; pub rule s { \"\xC4\xE0\"; } }";
    run(&["check", "-"], bytes).fails(1, "<stdin>:2: byte 36 is not UTF-8");
}
