//! `rightmost parse`

use crate::load::{AlgorithmArg, GrammarArgs, GrammarFile, Source};
use crate::outcome::{Failure, Input, Outcome, complain, stdout, unreadable};
use crate::{render, tree};
use rightmost_cli::interpreter::Interpreter;
use rightmost_generator::diagnostic::nearest;
use rightmost_generator::explain;
use rightmost_generator::grammar::{Grammar, ProductionId, TokenId};
use rightmost_generator::syntax::quoted;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;

/// Print the parse tree of a text, or of lines of token names
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '1 + 2 * 3' | rightmost parse src/calc.rs --rule expr")]
pub struct Parse {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The file to parse; `-` is standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// The rule to start from, public or not [default: the first entry point]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    #[command(flatten)]
    algorithm: AlgorithmArg,
    /// Read a sequence of token names from each line, and answer `ok TREE` or `error N`
    #[arg(long)]
    tokens: bool,
}

impl Parse {
    pub fn run(self) -> Outcome {
        let mut file = self.grammar.load(self.algorithm.algorithm)?;
        let mut runner = Runner::new(&mut file, self.rule.as_deref())?;
        if self.tokens {
            return runner.token_lines(Input::open(&self.input)?);
        }
        file.require_lexer()?;
        runner.text(Input::open(&self.input)?)
    }
}

struct Runner {
    grammar: Grammar,
    interpreter: Interpreter,
    start: ProductionId,
}

impl Runner {
    fn new(file: &mut GrammarFile, rule: Option<&str>) -> Outcome<Self> {
        let mut built = file.build()?;
        if let Source::Rust(_) = file.source {
            file.refuse(&explain::errors(&file.definition, &built))?;
        }
        let grammar = &built.lowered.grammar;
        let named = |id| rule.is_none_or(|name| name == grammar.rules[id].name);
        let entry = grammar.entries.iter().position(|entry| named(entry.rule));
        if let (None, Some(rule)) = (entry, rule) {
            file.start_at(rule)?;
            built = file.build()?;
        }
        let interpreter = Interpreter::new(&file.definition, &built).ok_or(Failure::Fault)?;
        let interpreter = interpreter.map_err(|error| {
            file.report([&error]);
            Failure::Fault
        })?;
        let grammar = built.lowered.grammar;
        Ok(Self { start: grammar.entries[entry.unwrap_or(0)].production, grammar, interpreter })
    }

    fn text(&mut self, mut input: Input) -> Outcome {
        let text = String::from_utf8(input.bytes()?).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            render::error(&format!("{}:{line}: byte {} is not UTF-8", input.name, valid.len()));
            Failure::Fault
        })?;
        let parsed = self.interpreter.parser(self.start).max_depth(usize::MAX).parse(&text);
        let tree = parsed.map_err(|error| {
            complain(error.render(&input.name, &text).to_string().trim_end());
            Failure::Fault
        })?;
        let mut out = stdout();
        tree::write_indented(&mut out, &self.grammar, &tree)?;
        Ok(out.flush()?)
    }

    fn token_lines(&mut self, Input { name, reader }: Input) -> Outcome {
        let names = token_names(&self.grammar);
        let (mut reader, mut out) = (BufReader::new(reader), stdout());
        let (mut line, mut outcome) = (Vec::new(), Ok(()));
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
            let words = words(line.trim_start_matches('\u{FEFF}'), &names);
            let tokens = Vec::from_iter(words.iter().map_while(|&word| names.get(word).copied()));
            if let Some(word) = words.get(tokens.len()) {
                let near = nearest(word, names.keys().map(String::as_str));
                let hint = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
                render::error(&format!("{name}:{number}: there is no token `{word}`{hint}"));
            }
            let known = tokens.len();
            match self.interpreter.parser(self.start).max_depth(usize::MAX).parse_tokens(tokens) {
                Ok(tree) if known == words.len() => {
                    write!(out, "ok ")?;
                    tree::write_flat(&mut out, &self.grammar, &tree)?;
                    writeln!(out)?;
                }
                parsed => {
                    writeln!(out, "error {}", parsed.map_or_else(|e| e.span().start, |_| known))?;
                    outcome = Err(Failure::Fault);
                }
            }
        }
        outcome
    }
}

/// Each token by its name and, where that is not taken, by its literal with or without quotes.
fn token_names(grammar: &Grammar) -> BTreeMap<String, TokenId> {
    let tokens = || grammar.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR);
    let literals = || tokens().rev().filter_map(|(id, token)| Some((token.literal.as_ref()?, id)));
    let mut names = BTreeMap::new();
    names.extend(literals().map(|(text, id)| (text.clone(), id)));
    names.extend(literals().map(|(text, id)| (quoted(text), id)));
    names.extend(tokens().map(|(id, token)| (token.name.clone(), id)));
    names
}

/// Splits `line` at white space, but not inside a quoted name such as `"order by"` or `' '`.
fn words<'a>(line: &'a str, names: &BTreeMap<String, TokenId>) -> Vec<&'a str> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let word = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let closed = || Some(&rest[..rest[word.len()..].find(first)? + word.len() + 1]);
        let open = matches!(first, '"' | '\'') && (word.len() == 1 || !word.ends_with(first));
        let longer = open.then(closed).flatten().filter(|&longer| names.contains_key(longer));
        words.push(longer.unwrap_or(word));
        rest = rest[longer.unwrap_or(word).len()..].trim_start();
    }
    words
}
