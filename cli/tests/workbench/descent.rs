//! `descent`: what it writes is held to the predictive parser, to rustfmt and to clippy.

use crate::{rightmost, run, save, save_rust};
use rightmost_generator::{lower, rust};
use rightmost_workbench::ll1::Table;
use std::path::{Path, PathBuf};
use std::process::Command;
use support::command::{Output, finish};
use support::random::{RandomGrammar, Rng};

/// The parsers of several grammars as one program, so that rustc runs once.
struct Parsers {
    program: PathBuf,
}

impl Parsers {
    /// Writes a parser for each grammar file, and checks that rustfmt and clippy pass them all.
    fn build(name: &str, grammars: &[String]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("descent-{name}"));
        std::fs::create_dir_all(&folder).unwrap();
        let mut files = Vec::new();
        let mut modules = String::new();
        let mut mains = String::new();
        for (number, grammar) in grammars.iter().enumerate() {
            let file = folder.join(format!("g{number}.rs"));
            rightmost(["descent", grammar, "-o", file.to_str().unwrap()], "").ok();
            modules += &format!(
                "mod g{number} {{ include!({file:?}); pub fn run() -> ExitCode {{ main() }} }}\n"
            );
            mains += &format!("g{number}::run, ");
            files.push(file);
        }
        let main = format!(
            "{modules}fn main() -> std::process::ExitCode {{
                [{mains}][std::env::args().nth(1).unwrap().parse::<usize>().unwrap()]()
            }}"
        );
        std::fs::write(folder.join("all.rs"), main).unwrap();

        let tool = |line: &str, files: &[PathBuf]| {
            let (name, options) = line.split_once(' ').unwrap();
            let mut command = Command::new(name);
            let ran =
                finish(command.args(options.split(' ')).args(files).current_dir(&folder), b"");
            assert_eq!(ran.status, 0, "{line}: {}{}", ran.stdout, ran.stderr);
        };
        tool("rustfmt --check --edition 2015 --config use_small_heuristics=Default", &files);
        tool("rustfmt --check --edition 2024 --config use_small_heuristics=Max", &files);
        tool("clippy-driver --edition 2024 -D warnings --emit metadata all.rs", &[]);
        tool("rustc --edition 2015 -D warnings all.rs", &[]);
        Self { program: folder.join("all") }
    }

    fn run(&self, number: usize, input: &[u8]) -> Output {
        finish(Command::new(&self.program).arg(number.to_string()), input)
    }

    /// The answers of a parser, which must be those of the predictive parser for `grammar`.
    fn compare(&self, number: usize, grammar: &str, input: &[u8]) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rightmost"));
        let wanted =
            finish(command.args(["parse", grammar, "--tokens", "--algorithm", "ll1"]), input);
        let ran = self.run(number, input);
        assert_eq!((ran.status, &ran.stdout), (wanted.status, &wanted.stdout), "{grammar}");
        ran.stdout
    }
}

#[test]
fn on_random_grammars_it_answers_as_the_predictive_parser_does() {
    let mut rng = Rng::new(44);
    let mut files = Vec::new();
    let mut inputs = Vec::new();
    while files.len() < 20 {
        let source = RandomGrammar::new(&mut rng, false).source("algorithm = lr1");
        let (definition, ..) = rust::read(source.parse().unwrap());
        let lowered = lower::lower(&definition, &mut Vec::new());
        let grammar = &lowered.grammar;
        let is_ll1 = || Table::new(grammar).clashes(grammar).is_empty();
        if !lowered.sound || grammar.productions.len() < 5 || !is_ll1() {
            continue;
        }
        let name = format!("descent-random{}.rs", files.len());
        let file = save(&name, &format!("rightmost::grammar! {{ {source} }}"));
        let sentences = run("generate --tokens --count 30 --max-tokens 40", &file, "").ok();
        let mut lines = sentences.clone();
        for sentence in sentences.lines() {
            let words = Vec::from_iter(sentence.split(' '));
            let (head, tail) = words.split_at(rng.below(words.len()));
            let (head, tail) = (head.join(" "), tail.join(" "));
            lines +=
                &format!("{head}\n{tail}\n{head} {} {tail}\n", rng.pick(&["a", "b", "c", "z"]));
        }
        files.push(file);
        inputs.push(lines);
    }
    let parsers = Parsers::build("random", &files);
    let answers = (0..files.len()).map(|n| parsers.compare(n, &files[n], inputs[n].as_bytes()));
    let answers = String::from_iter(answers);
    assert!(answers.matches("ok ").count() >= 600 && answers.matches("error ").count() > 600);
}

/// Names that Rust or clippy would refuse as they are.
const AWKWARD: &str = r##"
    type Token = T;
    token IF = T::A; token If = T::B; token "if" = T::C; token SELF = T::D; token "Self" = T::E;
    token END = T::F; token A_B_C = T::G; token TOKEN_X = T::H; token größe = T::I; token __ = T::J;
    token "order by" = T::K; token " " = T::L; token "\"" = T::M; token "\\" = T::N;
    token "\01" = T::O; token "\u{202e}\u{200b}\n" = T::P; token "*/ @RULES@" = T::Q;
    token "1" = T::R; token "'" = T::S; token "日本語" = T::U; token "<=" = T::V;
    pub rule r#match { word r#match; (); }
    rule word {
        IF; If; "if"; SELF; "Self"; END; A_B_C; TOKEN_X; größe; __; "order by"; " "; "\""; "\\";
        "\01"; "\u{202e}\u{200b}\n"; "*/ @RULES@"; "1" Word; "'" WORD; "日本語" error; error "1";
        "<=" pair<("order by" | "*/ @RULES@" | "日本語" | "\u{202e}\u{200b}\n" | A_B_C), parse>;
    }
    rule Word { __a__b__; } rule WORD { (); } rule __a__b__ { (); } rule parse { "1"; }
    rule pair<a, b> { a b; }
"##;

/// Patterns, names and productions of every width around those at which rustfmt breaks a line.
fn wide_grammar() -> String {
    let mut tokens = String::new();
    let mut rules = String::new();
    for width in 1..=110 {
        let rule = "r".repeat(width);
        let token = "T".repeat(width);
        tokens += &format!(" {token}");
        let again = if width % 2 == 0 { "" } else { &format!("| '*' {rule}") };
        let follow = format!("f{width}: {token} | FIRST_OF_THE_OTHERS | SECOND_OF_THEM;");
        rules += &format!("s: {token} {rule} f{width}; {rule}: %empty {again}; {follow}\n");
    }
    format!("%token FIRST_OF_THE_OTHERS SECOND_OF_THEM{tokens}\n%%\n{rules}s: '(' {tokens};")
}

#[test]
fn it_copes_with_any_names_and_any_lines() {
    let grammars = [
        save("descent-ll.y", include_str!("grammars/ll.y")),
        save_rust("descent-awkward", AWKWARD),
        save("descent-wide.y", &wide_grammar()),
        save("descent-empty.y", "%%\ns: ;"),
        save("descent-ends.y", "%token A_END B_END\n%%\ns: A_END s | B_END s | ;"),
        save("descent-one.y", "%%\ns: ' ' s | ;"),
    ];
    let parsers = Parsers::build("awkward", &grammars);
    let inputs: [&[u8]; _] = [
        b"",
        b"NUM",
        b"\xEF\xBB\xBFNUM + '(' NUM ! \")\"\r\n\r\n \t\nNUM\rNUM +\r\r\nNUM what +\n+ what\n$\nerror\r",
        b"NUM \xFF\n\xEF\xBB\xBF\xEF\xBB\xBFNUM\n\xC2\xA0NUM\xE2\x80\x83!\n",
        b"\xFF\xFEN\0U\0M\0",
        b"N\0U\0M\0",
        b"IF If if \"if\" SELF Self END A_B_C TOKEN_X __ \"order by\" \" \" \" \\ 1 ' \x001\n",
        "größe \"*/ @RULES@\" <= 日本語 1\n日本語\n\"order  by\"\n\"order by\n\"\\\"\" \"\\01\"\n".as_bytes(),
        b"TTT * * TTT\nTT SECOND_OF_THEM\nTT *\nA_END B_END\n' ' ' '\n' '' '\n'  '\n",
    ];
    for (number, grammar) in grammars.iter().enumerate() {
        let answers =
            String::from_iter(inputs.map(|input| parsers.compare(number, grammar, input)));
        assert!(answers.contains("ok (") && answers.contains("error "), "{grammar}: {answers}");
    }

    let shown = format!("echo 'NUM !' | ./parser    # {}", parsers.run(0, b"NUM !\n").ok());
    assert!(include_str!("../../../docs/workbench.md").contains(&shown), "{shown}");

    // A rule that ends in itself is a loop, and so takes no depth.
    let long = "NUM + ".repeat(30_000) + "NUM";
    assert!(parsers.compare(0, &grammars[0], long.as_bytes()).starts_with("ok "));
    // Each bracket is a `sum` and a `term`.
    let nested = |depth| format!("{}NUM{}\n", "( ".repeat(depth), " )".repeat(depth));
    assert!(parsers.compare(0, &grammars[0], nested(4_998).as_bytes()).starts_with("ok "));
    let ran = parsers.run(0, (nested(100_000) + "NUM").as_bytes());
    ran.fails(1, "<stdin>:1: rules are nested more than 10000 deep");
    assert_eq!(ran.stdout, "error 5000\nok (sum (term NUM (term_tail)) (sum_rest))\n");
}

#[test]
fn a_grammar_that_is_not_ll1_is_refused() {
    let ran = run("descent", "sum.y", "");
    ran.fails(1, "the cell for `sum` and NUM clashes");
    ran.fails(1, "`rightmost transform`");
    assert_eq!(ran.stdout, "");
    let list = save_rust("descent-list", r#"pub rule s { "a"+; } rule t { "b"; }"#);
    run("descent", &list, "").fails(1, "the cell for `\"a\"+` and \"a\" clashes");
    assert!(run("descent --rule t", &list, "").ok().contains("fn parse_t("));
}

#[test]
fn it_does_not_write_over_the_grammar() {
    let file = save("descent-own.y", "%%\ns: 'a';");
    rightmost(["descent", &file, "-o", &file], "").fails(2, "is the grammar itself");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "%%\ns: 'a';");
    rightmost(["descent", &file, "-o", &format!("{file}/parser.rs")], "").fails(2, "cannot write");
}
