//! `rightmost generate`

use crate::diagnostic::CommandKind;
use crate::load::{AlgorithmArg, GrammarArgs};
use crate::outcome::{Failure, Outcome, stdout};
use crate::run::BottomUp;
use rightmost_workbench::interpreter::Node;
use rightmost_workbench::sentences::{Sentence, Sentences};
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
        let tables = interpreter.tables;
        let lexer = built.lexer.as_ref().filter(|_| !self.tokens);
        if lexer.is_some() {
            file.require_lexer("generate")?;
        }
        let max_tokens = self.max_tokens as usize;
        let fail = |shortage| {
            let rule = &grammar.rules[entry.rule];
            let kind = CommandKind::NoSentences { rule: rule.name.clone(), max_tokens, shortage };
            file.report([&kind.at(rule.loc)]);
            Failure::Fault
        };
        // A sentence is printed only if the runtime parses it as meant, within the same limit on
        // depth that a compiled parser has.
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
        let mut sentences =
            Sentences::new(grammar, tables, lexer, entry, max_tokens, self.seed).map_err(fail)?;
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
}
