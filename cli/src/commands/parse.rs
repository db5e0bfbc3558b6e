//! `rightmost parse`

use crate::load::{GrammarArgs, GrammarFile};
use crate::lossless;
use crate::outcome::{Failure, Input, Outcome, not_utf8, stdout, unreadable};
use crate::render::{self, complain};
use crate::run::{
    Answer, BottomUp, Earley, Engine, Parsed, Subject, TopDown, Trace, Wanted, names,
};
use crate::tree::TreeFormat;
use clap::builder::PossibleValuesParser;
use rightmost_generator::grammar::TokenId;
use rightmost_generator::syntax::Algorithm;
use rightmost_generator::yacc::WideEncoding;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

const PREDICTIVE: &str = "ll1";
const EARLEY: &str = "earley";

/// How many trees `--all` prints without `--limit`.
const DEFAULT_LIMIT: usize = 20;

/// Print the parse tree of a text, or of lines of token names
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '1 + 2 * 3' | rightmost parse src/calc.rs --trace")]
pub struct Parse {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The file to parse; `-` is standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// The rule to start from, public or not [default: the first entry point]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    /// The LR construction, ll1 for the predictive parser, or earley for any context-free grammar
    /// [default: the one that FILE names, or else lr1]
    #[arg(long, value_name = "A", value_parser = algorithms())]
    algorithm: Option<String>,
    /// Read a sequence of token names from each line, and answer `ok TREE` or `error N`
    #[arg(long)]
    tokens: bool,
    /// First print a table of the stack, the remaining input and the action at each step
    #[arg(long)]
    trace: bool,
    /// Carry on after syntax errors, and print the tree of the repaired input
    #[arg(long)]
    recover: bool,
    /// Print the syntax tree with all skipped and broken text, in the shape that `#[node]` gives
    #[arg(long)]
    lossless: bool,
    /// How to print the tree [default: text, or sexp with --tokens]
    #[arg(long, value_name = "F")]
    format: Option<TreeFormat>,
    /// With earley, print each tree of an ambiguous input
    #[arg(long)]
    all: bool,
    /// The most trees that --all prints for one input [default: 20]
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,
    /// With earley, print only the number of trees: 0 for a syntax error, and maybe `infinite`
    #[arg(long)]
    count: bool,
}

fn algorithms() -> PossibleValuesParser {
    let constructions = Algorithm::ALL.map(Algorithm::name).into_iter();
    PossibleValuesParser::new(constructions.chain([PREDICTIVE, EARLEY]))
}

impl Parse {
    pub fn run(self) -> Outcome {
        self.check_flags()?;
        let algorithm = self.algorithm.as_deref();
        let rule = self.rule.as_deref();
        let mut file = self.grammar.load(algorithm.and_then(Algorithm::named))?;
        if self.lossless {
            return self.lossless_tree(&mut file);
        }
        let engine: &mut dyn Engine = match algorithm {
            Some(PREDICTIVE) => &mut TopDown::new(&mut file, rule)?,
            Some(EARLEY) => &mut Earley::new(&mut file, rule)?,
            _ => &mut BottomUp::new(&mut file, rule)?,
        };
        if self.tokens {
            return self.token_lines(engine, Input::open(&self.input)?);
        }
        file.require_lexer("parse")?;
        if algorithm == Some(EARLEY) {
            Earley::require_independent_lexer(&file)?;
        }
        self.text(engine, Input::open(&self.input)?)
    }

    /// Refuses flags that make no sense together.
    fn check_flags(&self) -> Outcome {
        let is_earley = self.algorithm.as_deref() == Some(EARLEY);
        let reason = if self.all && self.count {
            "--all prints the trees and --count only their number; choose one"
        } else if self.all && !is_earley {
            "--all needs --algorithm earley: the other parsers find only one tree"
        } else if self.count && !is_earley {
            "--count needs --algorithm earley: the other parsers find only one tree"
        } else if self.limit.is_some() && !self.all {
            "--limit needs --all: it says how many trees that prints"
        } else if self.count && self.format.is_some() {
            "--format does not go with --count, which prints no tree"
        } else if self.trace && is_earley {
            "--trace does not go with --algorithm earley, which has no single stack to show"
        } else if self.recover && is_earley {
            "--recover does not go with --algorithm earley, which stops at the first error"
        } else if self.lossless && self.tokens {
            "--lossless does not go with --tokens: its tree holds a text"
        } else if self.lossless && self.trace {
            "--lossless does not go with --trace; --recover --trace shows the same steps"
        } else if self.lossless && (is_earley || self.algorithm.as_deref() == Some(PREDICTIVE)) {
            "--lossless needs an LR parser, so it does not go with --algorithm ll1 or earley"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(reason.into()))
    }

    fn wanted(&self) -> Wanted {
        if self.count {
            Wanted::Count
        } else if self.all {
            Wanted::AllTrees { limit: self.limit.map_or(DEFAULT_LIMIT, NonZeroUsize::get) }
        } else {
            Wanted::OneTree
        }
    }

    /// Parses `subject`, and writes its trace if that is wanted.
    fn parse(
        &self,
        engine: &mut dyn Engine,
        subject: Subject<'_>,
        out: &mut impl Write,
    ) -> Outcome<Parsed> {
        let mut trace = self.trace.then(Trace::default);
        let parsed = engine.parse(subject, self.recover, trace.as_mut());
        if let Some(trace) = trace {
            trace.write(out)?;
            writeln!(out)?;
            out.flush()?;
        }
        Ok(parsed)
    }

    fn text(&self, engine: &mut dyn Engine, mut input: Input) -> Outcome {
        let bytes = input.bytes()?;
        let text = decoded(&input, &bytes)?;
        let subject = Subject::Text { name: &input.name, text };
        let mut out = stdout();
        let Parsed { found, errors } = self.parse(engine, subject, &mut out)?;
        self.report(&errors, &input.name, &bytes);
        let answer = Answer {
            grammar: engine.grammar(),
            subject,
            place: &input.name,
            wanted: self.wanted(),
            format: self.format.unwrap_or(TreeFormat::Text),
            verdict: None,
        };
        let written = answer.write(found, &mut out).and_then(|()| Ok(out.flush()?));
        if errors.is_empty() { written } else { Err(Failure::Fault) }
    }

    fn lossless_tree(&self, file: &mut GrammarFile) -> Outcome {
        let mut engine = BottomUp::new(file, self.rule.as_deref())?;
        if let Some(why) = file.why_no_lexer() {
            let name = &file.definition.name.text;
            return Err(Failure::Usage(format!(
                "--lossless needs text, which `{name}` cannot parse: {why}"
            )));
        }
        let mut input = Input::open(&self.input)?;
        let bytes = input.bytes()?;
        let (tree, errors) = engine.lossless(&input.name, decoded(&input, &bytes)?);
        self.report(&errors, &input.name, &bytes);
        let mut out = stdout();
        let format = self.format.unwrap_or(TreeFormat::Text);
        let written = lossless::write(&tree, &mut out, format).and_then(|()| out.flush());
        if errors.is_empty() { Ok(written?) } else { Err(Failure::Fault) }
    }

    /// Prints the syntax errors of the input called `name`.
    fn report(&self, errors: &[(usize, String)], name: &str, bytes: &[u8]) {
        let gap = if self.recover || self.lossless { "\n" } else { "" };
        for (_, words) in errors {
            complain(format_args!("{}{gap}", words.trim_end()));
        }
        // Without a byte-order mark, wide ASCII is valid UTF-8, and the grammar might allow its
        // zeros. So the encoding is blamed only after the parse has failed.
        if let Some(encoding) = WideEncoding::detect(bytes).filter(|_| !errors.is_empty()) {
            wrong_encoding(name, encoding);
        }
    }

    fn token_lines(&self, engine: &mut dyn Engine, Input { name, reader }: Input) -> Outcome {
        let names = names::token_names(engine.grammar());
        let mut reader = BufReader::new(reader);
        let start = reader.fill_buf().map_err(|error| unreadable(&name, &error))?;
        if let Some(encoding) = WideEncoding::detect(start) {
            return Err(wrong_encoding(&name, encoding));
        }
        let mut out = stdout();
        let mut bytes = Vec::new();
        let mut number = 0;
        let mut offset = 0;
        let mut all_accepted = true;
        loop {
            // Whoever sends one line at a time is waiting for the answer.
            if reader.buffer().is_empty() {
                out.flush()?;
            }
            bytes.clear();
            if reader.read_until(b'\n', &mut bytes).map_err(|e| unreadable(&name, &e))? == 0 {
                return if all_accepted { Ok(()) } else { Err(Failure::Fault) };
            }
            // A `\r` by itself ends a line too.
            let text = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
            let lines = text.strip_suffix(b"\r").unwrap_or(text).split(|&byte| byte == b'\r');
            let mut line_offset = offset;
            for line in lines {
                number += 1;
                let place = format!("{name}:{number}");
                if let Err(error) = str::from_utf8(line) {
                    not_utf8(&place, line_offset + error.valid_up_to());
                }
                // An answer of `--all` has any number of lines, so a blank one parts two answers.
                if self.all && number > 1 {
                    writeln!(out)?;
                }
                let text = String::from_utf8_lossy(line);
                all_accepted &= self.token_line(engine, &names, &text, &place, &mut out)?;
                line_offset += line.len() + 1;
            }
            offset += bytes.len();
        }
    }

    /// Writes the answer to the line at `place`, and tells whether it is accepted.
    fn token_line(
        &self,
        engine: &mut dyn Engine,
        names: &BTreeMap<String, TokenId>,
        line: &str,
        place: &str,
        out: &mut impl Write,
    ) -> Outcome<bool> {
        let words = names::words(line.trim_start_matches('\u{FEFF}'), names);
        let tokens = Vec::from_iter(words.iter().map_while(|&word| names.get(word).copied()));
        let unknown = words.get(tokens.len());
        if let Some(word) = unknown {
            let hint = render::suggestion(word, names.keys().map(String::as_str));
            render::error(&format!("{place}: there is no token `{word}`{hint}"));
        }
        let subject = Subject::Tokens(&tokens);
        let Parsed { found, errors } = self.parse(engine, subject, out)?;
        for (at, words) in errors.iter().filter(|_| self.recover) {
            render::error(&format!("{place}: at token {at}: {words}"));
        }
        let first_error = errors.first().map(|error| error.0).or(unknown.map(|_| tokens.len()));
        let verdict = first_error.map_or("ok".into(), |at| format!("error {at}"));
        let answer = Answer {
            grammar: engine.grammar(),
            subject,
            place,
            wanted: self.wanted(),
            format: self.format.unwrap_or(TreeFormat::Sexp),
            verdict: Some(&verdict),
        };
        answer.write(found.filter(|_| unknown.is_none()), out)?;
        Ok(first_error.is_none())
    }
}

/// The text in `bytes`, which are those of `input`. Prints why there is none.
fn decoded<'a>(input: &Input, bytes: &'a [u8]) -> Outcome<&'a str> {
    match WideEncoding::detect(bytes) {
        Some(wide) => str::from_utf8(bytes).map_err(|_| wrong_encoding(&input.name, wide)),
        None => input.utf8(bytes),
    }
}

/// Reports that the input called `name` is in an encoding that a parser does not read.
fn wrong_encoding(name: &str, encoding: WideEncoding) -> Failure {
    render::error(&format!("{name} is in {}, not UTF-8; save it as UTF-8", encoding.name()));
    Failure::Fault
}
