//! Parses by Earley's algorithm, which finds every tree.

use super::{Engine, Found, Parsed, Subject, Trace, is_shown, worded};
use crate::load::GrammarFile;
use crate::outcome::{Failure, Outcome};
use crate::tree::Visit;
use rightmost::__private::Tables;
use rightmost::Span;
use rightmost_generator::diagnostic::{Diagnostic, listed};
use rightmost_generator::grammar::{Grammar, TokenId};
use rightmost_generator::syntax::{Supply, TokenDecl};
use rightmost_workbench::earley::{self, Forest, MAX_WORK, Parser, Stop, TooMuchWork, TreeStep};
use rightmost_workbench::scanner::{Lexeme, Scanner, unexpected};

/// A grammar's Earley parser for one rule.
pub struct Earley {
    grammar: Grammar,
    parser: Parser,
    /// For the lexer and the names of tokens.
    runtime_tables: &'static Tables,
}

impl Earley {
    /// The parser for `rule`, or for the first entry point. Prints why there is none.
    pub fn new(file: &mut GrammarFile, rule: Option<&str>) -> Outcome<Self> {
        file.refuse(&file.diagnostics)?;
        if let Some(rule) = rule {
            file.start_at(rule)?;
        }
        let refuse = |errors: Vec<Diagnostic>| {
            file.report(&errors);
            Failure::Fault
        };
        let lowered = earley::lower(&file.definition).map_err(refuse)?;
        let runtime_tables = earley::token_tables(&file.definition, &lowered).map_err(refuse)?;
        let grammar = lowered.grammar;
        Ok(Self { parser: Parser::new(&grammar, MAX_WORK), grammar, runtime_tables })
    }

    /// Fails, saying why, if the lexer of `file` asks the parser which tokens it can take.
    pub fn require_independent_lexer(file: &GrammarFile) -> Outcome {
        let is_implied = |token: &TokenDecl| matches!(token.supply, Some(Supply::Implied(_)));
        Self::refuse_tokens(file, "contextual", |token| token.contextual)?;
        Self::refuse_tokens(file, "implied", is_implied)
    }

    fn refuse_tokens(
        file: &GrammarFile,
        attribute: &str,
        has_it: fn(&TokenDecl) -> bool,
    ) -> Outcome {
        let tokens = file.definition.tokens.iter().filter(|token| has_it(token));
        let mut names =
            Vec::from_iter(tokens.filter_map(|token| token.name.as_ref().map(ToString::to_string)));
        names.dedup();
        if names.is_empty() {
            return Ok(());
        }
        Err(Failure::Usage(format!(
            "`{}` cannot parse text with --algorithm earley: `#[{attribute}]` makes lexing {} depend \
             on the parser's state, and this parser is in many at once; use token names with \
             --tokens instead",
            file.definition.name.text,
            listed(names)
        )))
    }
}

impl Engine for Earley {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// It neither recovers nor traces, and the command refuses those flags.
    fn parse(&mut self, subject: Subject<'_>, _: bool, _: Option<&mut Trace>) -> Parsed {
        let tables = self.runtime_tables;
        let (lexemes, scanner) = lex(tables, subject);
        let tokens = lexemes.iter().map(|lexeme| lexeme.token.unwrap_or(TokenId::ERROR));
        let tokens = Vec::from_iter(tokens.filter(|&token| token != TokenId::END));
        let found = match self.parser.parse(&tokens) {
            Ok(forest) => Found::Forest(Readings { forest, lexemes }),
            Err(Stop::TooMuchWork { at }) => Found::TooMuchWork { at, length: tokens.len() },
            Err(Stop::Syntax { at, expected }) => {
                let error = unexpected(tables, &expected, &lexemes[at], scanner.as_ref());
                return Parsed { found: None, errors: vec![worded(subject, &error)] };
            }
        };
        Parsed { found: Some(found), errors: Vec::new() }
    }
}

/// The lexemes of `subject`, through its end or its first invalid token. The scanner of a text can
/// tell what is wrong with that token.
fn lex<'a>(tables: &'static Tables, subject: Subject<'a>) -> (Vec<Lexeme>, Option<Scanner<'a>>) {
    match subject {
        Subject::Tokens(tokens) => {
            let lexeme = |(at, &token)| Lexeme { token: Some(token), span: at..at + 1 };
            let end = Lexeme { token: Some(TokenId::END), span: tokens.len()..tokens.len() };
            (tokens.iter().enumerate().map(lexeme).chain([end]).collect(), None)
        }
        Subject::Text { text, .. } => {
            let mut scanner = Scanner::new(tables, text);
            let mut lexemes = Vec::new();
            loop {
                let lexeme = scanner.next(&|_| true);
                let is_last = matches!(lexeme.token, None | Some(TokenId::END));
                lexemes.push(lexeme);
                if is_last {
                    return (lexemes, Some(scanner));
                }
            }
        }
    }
}

/// Every tree of an input, with the tokens at their leaves.
pub struct Readings {
    pub forest: Forest,
    lexemes: Vec<Lexeme>,
}

impl Readings {
    /// The walk through each tree. There may be no end to them.
    pub fn trees(
        &self,
        grammar: &Grammar,
    ) -> impl Iterator<Item = Result<Vec<Visit>, TooMuchWork>> {
        self.forest.trees().map(|steps| Ok(self.visits(grammar, &steps?)))
    }

    fn visits(&self, grammar: &Grammar, steps: &[TreeStep]) -> Vec<Visit> {
        let mut lexemes = self.lexemes.iter();
        let mut open = Vec::new();
        let visit = |&step: &TreeStep| match step {
            TreeStep::Enter(rule) => {
                open.push(rule);
                is_shown(grammar, rule).then_some(Visit::Enter(rule))
            }
            TreeStep::Token => {
                let Lexeme { token, span } = lexemes.next()?;
                Some(Visit::Token((*token)?, Span::from(span.clone())))
            }
            TreeStep::Leave => is_shown(grammar, open.pop()?).then_some(Visit::Leave),
        };
        steps.iter().filter_map(visit).collect()
    }
}
