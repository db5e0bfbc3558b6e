//! `rightmost generate`

use crate::load::{AlgorithmArg, GrammarArgs};
use crate::outcome::{Failure, Outcome, stdout};
use crate::run::BottomUp;
use rightmost_generator::diagnostic::{Diagnostic, counted};
use rightmost_generator::grammar::Rule;
use rightmost_workbench::interpreter::Node;
use rightmost_workbench::sentences::{Sentence, Sentences, Shortage};
use std::io::Write;

/// Print random sentences that the parser accepts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost generate src/calc.rs --count 100 --seed 7")]
pub struct Generate {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The rule to start from, public or not [default: the first entry point]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    #[command(flatten)]
    algorithm: AlgorithmArg,
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The most tokens in a sentence
    #[arg(long, value_name = "N", default_value_t = 50)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    max_tokens: u32,
    /// Print token names, as `parse --tokens` reads them. A yacc file always gives these
    #[arg(long)]
    tokens: bool,
    /// End each sentence with a NUL, for grammars whose sentences hold line ends
    #[arg(long, short = '0')]
    null: bool,
}

impl Generate {
    pub fn run(self) -> Outcome {
        let mut file = self.grammar.load(self.algorithm.algorithm)?;
        let BottomUp { built, entry, mut interpreter } =
            BottomUp::new(&mut file, self.rule.as_deref())?;
        let grammar = &built.lowered.grammar;
        let automaton = built.automaton.as_ref().ok_or(Failure::Fault)?;
        let lexer = built.lexer.as_ref().filter(|_| !self.tokens);
        if lexer.is_some() {
            file.require_lexer("generate")?;
        }
        let fail = |shortage| {
            file.report([&self.explain(&grammar.rules[entry.rule], shortage)]);
            Failure::Fault
        };
        // The last word is the runtime's, with the limit on depth that a compiled parser has.
        let mut parses = |sentence: &Sentence| {
            let parser = interpreter.parser(entry.production);
            let parsed = match lexer {
                Some(_) => parser.parse(&sentence.text),
                None => parser.parse_tokens(sentence.tokens.iter().copied()),
            };
            parsed.is_ok_and(|tree| {
                let leaves = tree.nodes.iter().filter_map(|node| match node {
                    Node::Token(token, _) => Some(token),
                    Node::Rule(..) => None,
                });
                leaves.eq(&sentence.tokens)
            })
        };
        let max_tokens = self.max_tokens as usize;
        let mut sentences = Sentences::new(grammar, automaton, lexer, entry, max_tokens, self.seed)
            .map_err(fail)?;
        let mut out = stdout();
        for _ in 0..self.count {
            let Sentence { tokens, mut text } = sentences.next(&mut parses).map_err(fail)?;
            if lexer.is_none() {
                text = Vec::from_iter(tokens.iter().map(|&id| &*grammar.tokens[id].name)).join(" ");
            }
            write!(out, "{text}{}", if self.null { '\0' } else { '\n' })?;
        }
        Ok(out.flush()?)
    }

    fn explain(&self, rule: &Rule, shortage: Shortage) -> Diagnostic {
        let name = &rule.name;
        let limit = counted(self.max_tokens as usize, "token");
        let error = |message: String| Diagnostic::error(rule.loc, message);
        match shortage {
            Shortage::TooLong(shortest) => error(format!("`{name}` has no sentence of at most {limit}"))
                .help(format!("the shortest needs --max-tokens {shortest}")),
            Shortage::OnlyErrors => {
                error(format!("every sentence of `{name}` needs `error`, which no input contains"))
            }
            Shortage::Rejected => {
                error(format!("found no sentence of at most {limit} that the parser for `{name}` accepts"))
                    .note("Precedence or a conflict makes it refuse those that were derived.")
                    .help("raise --max-tokens, or see `rightmost report` for how clashes are settled")
            }
            Shortage::Unspellable => error(format!("found no text that lexes as a sentence of `{name}`"))
                .note("Its tokens run together with no skip to part them, or are not active in their modes.")
                .help("--tokens prints their names"),
        }
    }
}
