//! Random programs, made without the grammar.

use support::random::Rng;

/// The tokens of a valid program.
pub fn tokens(rng: &mut Rng) -> Vec<&'static str> {
    let mut program = Program { rng, tokens: Vec::new() };
    for _ in 0..1 + program.rng.below(4) {
        program.expand("statement", 0);
    }
    program.tokens
}

/// Deletes, inserts or replaces a token.
pub fn spoil(rng: &mut Rng, tokens: &mut Vec<&'static str>) {
    let strays =
        Vec::from_iter(r#"( ) [ ] { } ; , + = fn let else x 1 " "\q" /* */ § 🦀"#.split(' '));
    let at = rng.below(tokens.len() + 1);
    let end = (at + rng.below(2)).min(tokens.len());
    let stray = (end == at || rng.chance(40)).then(|| *rng.pick(&strays));
    tokens.splice(at..end, stray);
}

/// The tokens with random white space between them, and a comment in so many `percent` of the gaps.
pub fn text(rng: &mut Rng, tokens: &[&str], percent: usize) -> String {
    let line_break = *rng.pick(&["\n", "\n", "\r\n", "\r"]);
    let mut text = String::from(if rng.chance(5) { "\u{FEFF}" } else { "" });
    for token in tokens.iter().chain(&[""]) {
        loop {
            let may_touch =
                !text.ends_with(|it: char| it.is_alphanumeric() || "/*=<>!".contains(it));
            let spaces = ["", " ", " ", " ", "  ", "\t", "\n", "\n    ", " \n\n\n "];
            text += &rng.pick(&spaces[usize::from(!may_touch)..]).replace('\n', line_break);
            if !rng.chance(percent) {
                break;
            }
            let comment =
                rng.pick(&["// # \n", "//# { \"\n", "/* # */", "/*# é*/", "/* #\n  ; */"]);
            text += &comment.replace('#', &text.len().to_string()).replace('\n', line_break);
        }
        text += token;
    }
    text
}

struct Program<'r> {
    rng: &'r mut Rng,
    tokens: Vec<&'static str>,
}

impl Program<'_> {
    /// Adds the tokens of `symbol`. Past some depth, only the first two choices are taken.
    fn expand(&mut self, symbol: &'static str, depth: usize) {
        let choices: &[&str] = match symbol {
            "statement" => &[
                "let name = expr ;",
                "return ;",
                "return expr ;",
                "term = expr ;",
                "name ( items ) ;",
                "fn name ( names ) block",
                "while expr block",
                "conditional",
            ],
            "conditional" => {
                &["if expr block", "if expr block else block", "if expr block else conditional"]
            }
            "block" => &["{ }", "{ statement }", "{ statement statement statement }"],
            "names" => &["", "name", "name , names", "name , name , names"],
            "items" => &["", "expr", "expr , items", "expr , expr , items"],
            "expr" => &["term", "name", "term + expr", "term / expr", "( term <= term ) && expr"],
            "term" => &[
                "name",
                "literal",
                "- term",
                "! term",
                "[ items ]",
                "name ( items )",
                "( expr ) [ expr ] ( items )",
            ],
            "name" => &["x", "größe", "a_rather_long_name"],
            "literal" => &["1", "2.5", "true", r#""//🦀\"""#],
            token => return self.tokens.push(token),
        };
        let choice = *self.rng.pick(if depth > 6 { &choices[..2] } else { choices });
        for symbol in choice.split_whitespace() {
            self.expand(symbol, depth + 1);
        }
    }
}
