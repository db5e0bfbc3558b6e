//! Random token sets, under a rule that takes any tokens and records each with its span.

use support::random::Rng;

const SKIPS: [&str; 7] = [
    r#"r" +é?""#,
    r#"r"[ \n]+""#,
    r#"r"\s+""#,
    r#"" " | "\n""#,
    r#"r" +" | r"\n *""#,
    r#"r"[ \n]+|-[^\n]*""#,
    r#"r" [ -]*""#,
];
const WORDS: [&str; 6] = [
    r"\p{XID_Start}\p{XID_Continue}*",
    r"[a-c]+",
    r"[a-cA-C][a-cA-C0-9]*",
    r"\w+",
    r"[a-c]{1,20}",
    r"[^ \n(\x22-]+",
];
const LITERALS: [&str; 13] = [
    "a",
    "ab",
    "abc",
    "Ab",
    "aaaaaaaaab",
    "aaaaaaaaaaaaaab",
    "aaaaaaaaaaaaaaaab",
    "a b",
    "--",
    "(",
    "((0",
    "é",
    "a語",
];
const OTHERS: [&str; 8] = [
    r"[0-9]+(\.[0-9]+)?",
    r"\x22([^\x22\\]|\\.)*\x22",
    r"\(+0*-",
    r"-(ab|c)*-",
    r"[é€]+a",
    r"\.\p{L}",
    r"\\(000|abc)",
    r"(?s)\..",
];

/// Patterns that one byte decides, that a few do, and that only the tables can.
const LOOKAHEADS: [&str; 8] = [
    r#"r"[a-c.]""#,
    r#""(""#,
    r#""ab" | "0""#,
    r#"r"[^ \n]""#,
    r#"r"\w""#,
    r#"r" *\(""#,
    r#"r"[a(]*[-é]""#,
    r#""aaaaaaaaaaaaaab""#,
];

/// The declarations of a grammar. `number` decides which features it has.
pub fn grammar(rng: &mut Rng, number: usize) -> String {
    let mut matchers =
        Vec::from_iter(LITERALS.iter().filter(|_| rng.chance(45)).map(|text| format!("{text:?}")));
    matchers.extend(OTHERS.iter().filter(|_| rng.chance(50)).map(|regex| format!("r\"{regex}\"")));
    matchers.extend((0..1 + rng.below(2)).map(|_| format!("r\"{}\"", rng.pick(&WORDS))));

    let mut source = format!("skip {};\n", rng.pick(&SKIPS));
    let mut branches = Vec::new();
    for (index, matcher) in matchers.iter().enumerate() {
        let attribute = match (number % 5, rng.below(5)) {
            (1, 0..=3) if !matcher.starts_with('r') => "#[ignore_case]",
            (2, 0) => "#[when(|text| (text.len() + self.log.len()).is_multiple_of(2))]",
            (2, 1) => "#[scan(|_, rest| rest.find('0').filter(|at| *at < 4))]",
            (3, 0) => "#[contextual]",
            (4, 0) => "#[push(inner)]",
            (4, 1) => "#[pop]",
            _ => "",
        };
        let conditions = if number >= 5 { conditions(rng) } else { String::new() };
        let declaration =
            format!("{conditions} {attribute} token T{index}: &'src str = {matcher};");
        source += &match number % 5 == 4 && rng.chance(70) {
            true => format!("mode main, inner {{ {declaration} }}\n"),
            false => declaration + "\n",
        };
        branches.push(format!("@T{index} => |span, text| self.log.record({index}, (span, text));"));
    }
    if number >= 5 {
        source += &format!(
            r#"#[span] {} skip r"B+" => |span, text| self.log.record(101, (span, text));
            #[until("*/", escape = "\\")] skip "€" => |text| self.log.record(102, text);
            #[span] #[until("0")] token UNTIL = r"語+" => |span, text| self.log.record(103, (span, text));
            #[not_followed_by(r"[.a]")] token BARE = r"0+\.";
            #[when(|_| self.log.len().is_multiple_of(3))] skip "A-";"#,
            conditions(rng),
        );
        branches.push("UNTIL; BARE => self.log.record(104, ());".into());
    }
    if number.is_multiple_of(2) {
        source += r#"#[nested("*/")] skip "/*"; #[nested("-)")] token REGION: &'src str = "(-";"#;
        branches.push("@REGION => |span, text| self.log.record(100, (span, text));".into());
    }
    source + &format!("pub rule r0 {{ item*; }}\nrule item {{ {} }}\n", branches.join("\n"))
}

/// Some conditions on the text around a match, or none.
fn conditions(rng: &mut Rng) -> String {
    let mut attributes = String::from(if rng.chance(20) { "#[line_start]" } else { "" });
    for (name, percent) in [("followed_by", 15), ("not_followed_by", 35)] {
        if rng.chance(percent) {
            attributes += &format!("#[{name}({})]", rng.pick(&LOOKAHEADS));
        }
    }
    attributes
}
