//! `rightmost parse`

use crate::load::GrammarArgs;
use crate::outcome::{Failure, Input, Outcome, stdout, unreadable};
use crate::render::{self, complain};
use crate::run::{BottomUp, Engine, Parsed, Subject, TopDown, Trace, names};
use crate::tree::{Format, Tree};
use clap::builder::PossibleValuesParser;
use rightmost_generator::syntax::Algorithm;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;

const PREDICTIVE: &str = "ll1";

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
    /// The LR construction, or ll1 for the predictive parser [default: the one that FILE names,
    /// or else lr1]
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
    /// How to print the tree [default: text, or sexp with --tokens]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
}

fn algorithms() -> PossibleValuesParser {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name).into_iter().chain([PREDICTIVE]))
}

impl Parse {
    pub fn run(self) -> Outcome {
        let algorithm = self.algorithm.as_deref();
        let rule = self.rule.as_deref();
        let mut file = self.grammar.load(algorithm.and_then(Algorithm::named))?;
        let engine: &mut dyn Engine = match algorithm {
            Some(PREDICTIVE) => &mut TopDown::new(&mut file, rule)?,
            _ => &mut BottomUp::new(&mut file, rule)?,
        };
        if self.tokens {
            return self.token_lines(engine, Input::open(&self.input)?);
        }
        file.require_lexer("parse")?;
        self.text(engine, Input::open(&self.input)?)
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
        let text = String::from_utf8(input.bytes()?).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            render::error(&format!("{}:{line}: byte {} is not UTF-8", input.name, valid.len()));
            Failure::Fault
        })?;
        let subject = Subject::Text { name: &input.name, text: &text };
        let mut out = stdout();
        let Parsed { visits, errors } = self.parse(engine, subject, &mut out)?;
        for (_, words) in &errors {
            complain(format_args!("{}{}", words.trim_end(), if self.recover { "\n" } else { "" }));
        }
        let written = visits.map_or(Ok(()), |visits| {
            let tree = Tree { grammar: engine.grammar(), subject, visits: &visits };
            tree.write(&mut out, self.format.unwrap_or(Format::Text)).and_then(|()| out.flush())
        });
        if errors.is_empty() { Ok(written?) } else { Err(Failure::Fault) }
    }

    fn token_lines(&self, engine: &mut dyn Engine, Input { name, reader }: Input) -> Outcome {
        let names = names::token_names(engine.grammar());
        let format = self.format.unwrap_or(Format::Sexp);
        let mut reader = BufReader::new(reader);
        let mut out = stdout();
        let mut line = Vec::new();
        let mut outcome = Ok(());
        for number in 1.. {
            // Whoever sends one line at a time is waiting for the answer.
            if reader.buffer().is_empty() {
                out.flush()?;
            }
            line.clear();
            if reader.read_until(b'\n', &mut line).map_err(|e| unreadable(&name, &e))? == 0 {
                break;
            }
            let line = String::from_utf8_lossy(&line);
            let words = names::words(line.trim_start_matches('\u{FEFF}'), &names);
            let tokens = Vec::from_iter(words.iter().map_while(|&word| names.get(word).copied()));
            let unknown = words.get(tokens.len());
            if let Some(word) = unknown {
                let hint = render::suggestion(word, names.keys().map(String::as_str));
                render::error(&format!("{name}:{number}: there is no token `{word}`{hint}"));
            }
            let subject = Subject::Tokens(&tokens);
            let Parsed { visits, errors } = self.parse(engine, subject, &mut out)?;
            for (at, words) in errors.iter().filter(|_| self.recover) {
                render::error(&format!("{name}:{number}: at token {at}: {words}"));
            }
            match errors.first().map(|error| error.0).or(unknown.map(|_| tokens.len())) {
                None => write!(out, "ok")?,
                Some(at) => {
                    write!(out, "error {at}")?;
                    outcome = Err(Failure::Fault);
                }
            }
            match visits.filter(|_| unknown.is_none()) {
                None => writeln!(out)?,
                Some(visits) => {
                    write!(
                        out,
                        "{}",
                        if let Format::Sexp | Format::Json = format { ' ' } else { '\n' }
                    )?;
                    Tree { grammar: engine.grammar(), subject, visits: &visits }
                        .write(&mut out, format)?;
                }
            }
        }
        outcome
    }
}
