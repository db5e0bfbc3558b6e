//! Inputs from a fixed seed, each of at least so many bytes.

use fastrand::Rng;

const WORDS: [&str; 8] = ["serde", "derive", "std", "alloc", "rt", "macros", "net", "unicode"];

fn word(rng: &mut Rng) -> &'static str {
    WORDS[rng.usize(..WORDS.len())]
}

/// A TOML manifest of many packages.
pub fn manifest(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < bytes {
        let name = format!("{}-{}", word(rng), text.len());
        text += &format!("# The package {name}.\n[packages.{name}]\n");
        text += &format!("version = \"{}.{}.{}\"\n", rng.u8(..3), rng.u8(..40), rng.u8(..9));
        text += &format!("checksum = \"{:032x}\"\n", rng.u128(..));
        text += &format!("size = {}\npublish = {}\n", rng.u32(..1_000_000), rng.bool());
        text += &format!("features = [\"{}\", \"{}\"]\n", word(rng), word(rng));
        for dependency in &WORDS[..rng.usize(..5)] {
            let optional = rng.bool();
            text += &format!("needs.{dependency} = {{ version = \"1\", optional = {optional} }}\n");
        }
        text.push('\n');
    }
    text
}

/// A template with a piece of code after every few words.
pub fn template(bytes: usize) -> String {
    const CODES: [&str; 6] = [
        "${ who }",
        "${who}",
        "${ who | upper }",
        r#"${ "dear ${ who }" + "!" }"#,
        "{# a remark #}",
        r"\$",
    ];
    let rng = &mut Rng::with_seed(1);
    let mut text = String::from(r#"${ who = "world" }"#);
    while text.len() < bytes {
        (0..rng.usize(1..12)).for_each(|_| text.extend([word(rng), " "]));
        text += CODES[rng.usize(..CODES.len())];
    }
    text
}

/// Assignments of sums and calls, and a comment now and then. One operand in ten is a path, and one
/// in twenty a range.
pub fn assignments(bytes: usize) -> String {
    fn operand(rng: &mut Rng) -> String {
        match rng.u8(..20) {
            0 => format!("{}..{}", rng.u8(..), rng.u16(..)),
            1..3 => format!("{}::{}", word(rng), word(rng)),
            3..5 => format!("{}({}, {})", word(rng), operand(rng), operand(rng)),
            5..7 => format!("{}.{}", rng.u8(..), rng.u8(..)),
            7..12 => rng.u16(..).to_string(),
            _ => word(rng).into(),
        }
    }
    let rng = &mut Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < bytes {
        if rng.u8(..5) == 0 {
            text += &format!("# The {} of {}.\n", word(rng), word(rng));
        }
        let operands = Vec::from_iter((0..rng.usize(1..5)).map(|_| operand(rng)));
        text += &format!("{} = {};\n", word(rng), operands.join(" + "));
    }
    text
}
