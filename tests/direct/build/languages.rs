//! Random programming languages of some hundred states, whose actions record all they are given.
//!
//! Most alternatives are forms: a keyword of their own, then parts that each end in a delimiter,
//! such as `"kalo" expr "then" NAME+ % "," "end"`. So a language has no conflict.

use crate::Input;
use crate::parsers::TYPES;
use std::collections::BTreeSet;
use support::random::Rng;

const EXPRESSION_FORMS: usize = 3;
const CLAUSES: usize = 3;

const DELIMITERS: [&str; 7] = ["do", "end", "then", "für", ":", ";", "=>"];
const OPERATORS: [&str; 12] = ["+", "-", "*", "/", "<", ">", ">>", "==", "&&", "..", "≤", "or"];
const SYLLABLES: [&str; 10] = ["ka", "lo", "mi", "nu", "s", "_", "é", "ße", "語", "longer"];

const FLAGS: &str = r##"
    rule bang { (); "!"; }
    rule hash { (); "#"; }
    rule tilde { (); "~"; }
    rule caret { (); "^"; }
"##;

/// Nested regions, names beyond ASCII, strings with code inside, and a `>>` that ends two types.
const LEXER: &str = r##"
    skip r"[ \n]+" | r"//[^\n]*";
    #[nested("*/")] skip "/*";
    #[nested("|}")] #[example("{||}")] token RAW: &'src str = "{|";
    token NAME: &'src str = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token NUM: Tracked = r"[0-9]+" => |text| self.log.record(0, text);
    #[contextual] token ">>";
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(string)] token OPEN = "'";
    mode string {
        token TEXT: &'src str = r"[^'$]+";
        #[push(main)] token "${";
        #[pop] token CLOSE = "'";
    }
"##;

/// The same named tokens, from another lexer. They follow the literals, since `NAME` takes any word.
const WORDS: &str = r#"
    type Token = Word<'src>;
    skip Word("");
    token OPEN = Word("'");
    token CLOSE = Word("`");
    token RAW: &'src str = Word(value @ "{||}");
    token NUM: &'src str = Word(value @ ("0" | "1234567890"));
    token TEXT: &'src str = Word(value @ "?");
    token NAME: &'src str = Word(value);
"#;

/// What a language uses that changes the code of its whole parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Features {
    Plain,
    /// Spans, actions that can fail, and the `error` symbol.
    SpansAndError,
}

/// The declarations of a grammar with so many forms of `statements`.
pub fn grammar(rng: &mut Rng, input: Input, features: Features, statements: usize) -> String {
    let mut writer = Writer { rng, features, keywords: BTreeSet::new(), clauses: 0, actions: 0 };
    let mut rules = writer.precedence();
    rules += &writer.fixed_rules();
    for _ in 0..CLAUSES {
        rules += &writer.clause();
    }
    rules += &writer.expression();
    rules += &writer.statement(statements);
    let tokens = match input {
        Input::Words => outside_tokens(&rules),
        _ => writer.lexer(),
    };
    tokens + &rules
}

/// Declares each literal of `rules` as the word with its text.
fn outside_tokens(rules: &str) -> String {
    let literals = BTreeSet::from_iter(rules.split('"').skip(1).step_by(2));
    let declare = |literal| format!("token \"{literal}\" = Word(\"{literal}\");\n");
    String::from_iter(literals.into_iter().map(declare)) + WORDS
}

struct Writer<'a> {
    rng: &'a mut Rng,
    features: Features,
    /// The keywords that start a form.
    keywords: BTreeSet<String>,
    /// How many of the rules `clause0`, `clause1`, ... are written. A form uses only those.
    clauses: usize,
    /// How many actions are written. Each records its own number.
    actions: usize,
}

impl Writer<'_> {
    fn lexer(&mut self) -> String {
        let mut source = String::from(LEXER);
        for keyword in &self.keywords {
            let attribute = self.rng.pick(&["", "", "", "#[contextual]", "#[ignore_case]"]);
            source += &format!("{attribute} token \"{keyword}\";\n");
        }
        source
    }

    fn precedence(&mut self) -> String {
        let mut source = String::from("precedence { left");
        for (index, operator) in OPERATORS.iter().enumerate() {
            if index > 0 && self.rng.chance(60) {
                source += &format!("; {}", self.rng.pick(&["left", "left", "right", "nonassoc"]));
            }
            source += &format!(" \"{operator}\"");
        }
        source + r#"; level PREFIX; left "(" "."; }"#
    }

    fn fixed_rules(&mut self) -> String {
        let piece = self.alternative("TEXT", 1) + &self.alternative(r#""${" expr "}""#, 1);
        let ty = self.alternative("NAME", 1) + &self.alternative(r#"NAME "<" ty+ % "," ">""#, 2);
        [
            format!("pub rule r0: Tracked {{ {} }}\n", self.alternative("statement+", 1)),
            format!("rule block: u64 {{ {} }}\n", self.alternative(r#""{" statement* "}""#, 1)),
            format!("rule piece: Box<Tracked> {{ {piece} }}\n"),
            FLAGS.into(),
            format!("rule ty: Tracked {{ {ty} }}\n"),
        ]
        .concat()
    }

    fn clause(&mut self) -> String {
        let forms = String::from_iter((0..3).map(|_| self.form()));
        let ty = self.value_type();
        let source = format!("rule clause{}{ty} {{\n{forms}}}\n", self.clauses);
        self.clauses += 1;
        source
    }

    fn expression(&mut self) -> String {
        let mut source = format!("rule expr{} {{\n\"(\" expr \")\";\n", self.value_type());
        for operator in OPERATORS {
            source += &self.alternative(&format!("expr \"{operator}\" expr"), 2);
        }
        for (symbols, values) in [
            (r#"#[prec(PREFIX)] "-" expr"#, 1),
            (r#"expr "(" expr* %% "," ")""#, 2),
            (r#"expr "." NAME"#, 2),
            ("OPEN piece* CLOSE", 1),
            ("NAME", 1),
            ("NUM", 1),
            ("RAW", 1),
        ] {
            source += &self.alternative(symbols, values);
        }
        source.extend((0..EXPRESSION_FORMS).map(|_| self.form()));
        source + "}\n"
    }

    fn statement(&mut self, forms: usize) -> String {
        let mut source = format!("rule statement{} {{\n", self.value_type());
        source += &self.alternative(r#"expr ";""#, 1);
        for clause in 0..CLAUSES {
            source += &self.alternative(&format!("clause{clause}"), 1);
        }
        if self.features == Features::SpansAndError {
            source += &self.alternative(r#""[" statement "]""#, 1);
            source += &self.alternative(r#""[" @error "]""#, 1);
        }
        source.extend((0..forms).map(|_| self.form()));
        source + "}\n"
    }

    fn value_type(&mut self) -> &'static str {
        let with_value = Vec::from_iter(TYPES.into_iter().filter(|ty| !ty.is_empty()));
        self.rng.pick::<&str>(&with_value)
    }

    fn form(&mut self) -> String {
        let mut symbols = format!("\"{}\"", self.new_keyword());
        let parts = 2 + self.rng.below(3);
        for _ in 0..parts {
            let before = self.flags(["bang", "hash"]);
            let part = self.part();
            let after = self.flags(["tilde", "caret"]);
            symbols += &format!(" {before} {part} {after} \"{}\"", self.rng.pick(&DELIMITERS));
        }
        self.alternative(&symbols, parts)
    }

    /// Symbols that give one value.
    fn part(&mut self) -> String {
        let symbol = match self.clauses > 0 && self.rng.chance(25) {
            true => format!("clause{}", self.rng.below(self.clauses)),
            false => self.rng.pick(&["expr", "expr", "NAME", "NUM", "ty", "block"]).to_string(),
        };
        match self.rng.below(10) {
            0 => format!("{symbol}?"),
            1 => format!("{symbol}+ % \",\""),
            2 => format!("\"(\" {symbol}* %% \",\" \")\""),
            _ => symbol,
        }
    }

    /// Some of these rules, each of which is one optional token. The state after one is reached both
    /// with and without a lookahead, so its code needs a label.
    fn flags(&mut self, rules: [&str; 2]) -> String {
        Vec::from_iter(rules.into_iter().filter(|_| self.rng.chance(75))).join(" ")
    }

    fn new_keyword(&mut self) -> String {
        loop {
            let length = 2 + self.rng.below(3);
            let keyword = String::from_iter((0..length).map(|_| *self.rng.pick(&SYLLABLES)));
            if self.keywords.insert(keyword.clone()) {
                return keyword;
            }
        }
    }

    /// `symbols`, which give so many `values`, with an action.
    fn alternative(&mut self, symbols: &str, values: usize) -> String {
        let rich = self.features == Features::SpansAndError;
        let has_span = rich && self.rng.chance(40);
        let can_fail = rich && self.rng.chance(20);
        let attribute = if has_span { "#[span] " } else { "" };
        let (arrow, method) = if can_fail { ("=>?", "attempt") } else { ("=>", "record") };
        let parameters = 0..values + usize::from(has_span);
        let names = String::from_iter(parameters.map(|index| format!("v{index},")));
        self.actions += 1;
        let action = format!("|{names}| self.log.{method}({}, ({names}))", self.actions);
        format!("{attribute}{symbols} {arrow} {action};\n")
    }
}
