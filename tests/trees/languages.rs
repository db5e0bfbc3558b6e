//! Random grammars with the features that a tree has to cope with, and texts for them.

use rightmost_generator::Built;
use rightmost_workbench::interpreter::Interpreter;
use rightmost_workbench::sentences::Sentences;
use support::random::{RandomGrammar, Rng};

/// Declarations that a grammar may get, each with what texts for it should hold.
const EXTRAS: &[(&str, &[&str])] = &[
    (r##"skip r"#[^\n]*";"##, &["#", "# é\n"]),
    (r#"#[nested("*/")] skip "/*";"#, &["/*", "*/", "/* /* 💡 */ */"]),
    (r#"#[until("]]", escape = "\\")] skip "[[";"#, &["[[", "]]", "\\", "[[ \\]] ]]"]),
    (r#"#[line_start] skip "%"; #[followed_by(r" *%")] skip "@";"#, &["%", "\n%", "@", "@  %"]),
    // The lexer reads far before it backs off.
    (r#"skip "~"; skip r"~[a-f ~]*!";"#, &["~", "!", "~ a b!"]),
    (
        r#"#[push(aside)] skip "<";
        mode aside { skip r"[^<>]+"; #[push(aside)] skip "<"; #[pop] skip ">"; }"#,
        &["<", ">", "<a <b> c>"],
    ),
];

/// Symbols that may take the place of one in a rule, each with its declarations and texts.
const SYMBOLS: &[(&str, &str, &[&str])] = &[
    (r#""ab""#, r#"#[contextual] token "ab";"#, &["ab"]),
    ("AUTO", r#"#[implied(line_break, end, "a")] token AUTO;"#, &["\n"]),
    ("NUMBER", r#"#[not_followed_by(r"[a.]")] token NUMBER = r"0\.?";"#, &["0", "."]),
    ("STRING", r#"token STRING = r"'[^'\n]*'";"#, &["'", "'ü'"]),
    ("error", "", &[]),
    ("nothing", "rule nothing { (); }", &[]),
    (r#"("(" r0 ")")"#, "", &["(", ")"]),
    (
        "quoted",
        r#"#[push(quote)] token "`"; #[pop] token "}";
        mode quote { token TEXT = r"[^`{]+"; #[push(main)] token "{"; #[pop] token "`"; }
        rule quoted { "`" (TEXT | "{" r0 "}")* "`"; }"#,
        &["`", "{", "}", "`a`"],
    ),
];

/// Those for line breaks, in a grammar without `layout` and in one with it.
const LINE_SYMBOLS: [&[(&str, &str, &[&str])]; 2] = [
    &[("BREAK", r#"#[contextual] token BREAK = "\n";"#, &["\n"])],
    &[
        ("NEWLINE", "", &["\r\n", "\r"]),
        ("(NEWLINE INDENT (r0 NEWLINE)+ DEDENT)?", "", &["\n ", "\n    ", "\n\t"]),
        ("(NEWLINE INDENT r0 NEWLINE DEDENT)?", "", &["\n ", "\n    ", "\x0C"]),
    ],
];

const LAYOUT: &str = r#"skip " "; token "("; token ")";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }"#;

pub struct Language {
    pub source: String,
    pub built: Built,
    pub interpreter: Interpreter,
    /// Pieces of text that mean something in it, and some that do not.
    pub words: Vec<&'static str>,
}

impl Language {
    /// A grammar that has sentences. Its conflicts are settled as yacc does.
    pub fn new(rng: &mut Rng) -> Self {
        loop {
            let (source, words) = source(rng);
            let (definition, built) = support::build(&source);
            let loops = |it| rightmost_generator::lr::find_loop(&built.lowered.grammar, it);
            if built.automaton.as_ref().is_some_and(|automaton| loops(automaton).is_none())
                && let Some(interpreter) = support::interpreter(&definition, &built)
            {
                return Self { source, built, interpreter, words };
            }
        }
    }

    /// Some sentences, with other skipped text here and there. That may make them invalid.
    pub fn texts(&self, rng: &mut Rng, count: usize) -> Vec<String> {
        let grammar = &self.built.lowered.grammar;
        let lexer = self.built.lexer.as_ref();
        let seed = rng.below(1 << 30) as u64;
        let tables = self.interpreter.tables;
        let Ok(mut sentences) =
            Sentences::new(grammar, tables, lexer, grammar.entries[0], 40, seed)
        else {
            return Vec::new();
        };
        let skipped = Vec::from_iter(self.words.iter().filter(|word| word.len() > 4));
        let mut texts = Vec::new();
        while texts.len() < count
            && let Ok(sentence) = sentences.next(&mut |_| true)
        {
            let mut text = String::from(*rng.pick(&["", "", " ", "\u{FEFF}"]));
            for character in sentence.text.chars() {
                text.push(character);
                if rng.chance(30) {
                    text += if skipped.is_empty() || rng.chance(80) {
                        " "
                    } else {
                        **rng.pick(&skipped)
                    };
                }
            }
            texts.push(text);
        }
        texts
    }

    pub fn garbage(&self, rng: &mut Rng) -> String {
        String::from_iter((0..rng.below(25)).map(|_| *rng.pick(&self.words)))
    }
}

fn source(rng: &mut Rng) -> (String, Vec<&'static str>) {
    let with_precedence = rng.chance(40);
    let mut grammar = RandomGrammar::new(rng, with_precedence);
    let mut words = ["a", "b", "c", "d", "e", "f"][..grammar.letters.len()].repeat(3);
    words.extend([" ", " ", "\n", "?", "é"]);
    let mut declarations = String::new();
    let has_layout = rng.chance(30);
    for (symbol, declaration, texts) in SYMBOLS.iter().chain(LINE_SYMBOLS[usize::from(has_layout)])
    {
        if rng.chance(if symbol.contains("INDENT") { 60 } else { 25 }) {
            let rule = rng.below(grammar.rules.len());
            let alternative = rng.below(grammar.rules[rule].len());
            let body = &mut grammar.rules[rule][alternative].1;
            body.insert(rng.below(body.len() + 1), symbol.to_string());
            declarations += declaration;
            words.extend(*texts);
        }
    }
    for (declaration, texts) in EXTRAS.iter().filter(|_| rng.chance(30)) {
        declarations += declaration;
        words.extend(*texts);
    }
    for symbol in grammar.rules.iter_mut().flatten().flat_map(|(_, body)| body) {
        if rng.chance(8) && !symbol.ends_with('?') {
            *symbol += *rng.pick(&["?", "+", "*", r#"+ % "a""#]);
        }
    }
    let forks = *rng.pick(&[0, 0, 30, 100]);
    for (attributes, _) in grammar.rules.iter_mut().flatten().filter(|_| rng.chance(forks)) {
        *attributes += "#[fork] ";
    }
    // In a list, there is much for an edit to leave alone.
    let entry = match has_layout {
        true => r#"(r0 (";" r0)* NEWLINE)*"#,
        false => rng.pick(&["r0", r#"r0* % ";""#, r#"(r0 ";")*"#]),
    };
    words.push(";");
    let rules = grammar.source("algorithm = lr1").replace("pub rule", "rule");
    let skip = rng.pick(&[r#"skip r" +" | r"\n";"#, r#"skip " " | r"\n";"#]);
    let skip = if has_layout { LAYOUT } else { skip };
    (format!("{rules}{declarations}\n{skip}\npub rule file {{ {entry}; }}"), words)
}
