//! Writes a recursive-descent parser for an LL(1) grammar, as one Rust file that needs no crate.
//!
//! `frame.rs.in` has all that is the same for every grammar. The rest is laid out here as rustfmt
//! would do it, under either setting of `use_small_heuristics`. That stays simple because
//! identifiers are short and ASCII, and every match arm is a block. Only a string can be of any
//! length, so an item that may hold a long one gets `#[rustfmt::skip]`.

mod identifiers;

use crate::ll1::Table;
use crate::{rules_in_order, tokens_in_order};
use identifiers::Identifiers;
use rightmost_generator::diagnostic::visible;
use rightmost_generator::grammar::{Grammar, Origin, ProductionId, RuleId, Symbol, TokenId};
use std::collections::BTreeMap;

const FRAME: &str = include_str!("frame.rs.in");

/// How many rule functions may run inside one another, unless they need too much stack for that.
const MAX_DEPTH: usize = 10_000;
const MAX_STACK_BYTES: usize = 1 << 30;
/// Generous bounds on the stack frame of a rule function in a debug build.
const FRAME_BYTES: usize = 1024;
const FRAME_BYTES_PER_SYMBOL: usize = 32;

/// rustfmt's `max_width`.
const MAX_WIDTH: usize = 100;
/// rustfmt leaves a call on one line if its argument is no longer than this.
const MAX_ARGUMENT_WIDTH: usize = 44;
const INDENT: &str = "    ";

/// The parser for the first entry point of the grammar called `name`.
///
/// `table` must have no clashes. `spellings` has the words by which a line of input names tokens.
pub fn write(
    name: &str,
    grammar: &Grammar,
    table: &Table,
    spellings: &BTreeMap<String, TokenId>,
) -> String {
    let mut symbols = grammar.productions.iter().flat_map(|production| &production.symbols);
    let uses_error = symbols.any(|&symbol| symbol == Symbol::Token(TokenId::ERROR));
    let tokens = grammar.tokens.ids().filter(|&token| token != TokenId::ERROR || uses_error);
    let identifiers = Identifiers::new(grammar);
    let writer = Writer { grammar, table, identifiers, tokens: tokens_in_order(tokens) };

    let name = visible(name);
    let mut file =
        format!("// A recursive-descent parser for `{name}`, written by `rightmost descent`.\n");
    // The pieces of the frame alternate between text and the name of what goes in its place.
    for piece in FRAME.split('@') {
        file += &match piece {
            "LIMITS" => writer.limits(),
            "TOKENS" => writer.tokens(spellings),
            "RULES" => writer.rules(),
            "START" => writer.identifiers.functions[grammar.entries[0].rule].clone(),
            text => text.to_owned(),
        };
    }
    file
}

struct Writer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    identifiers: Identifiers,
    /// The tokens that have a variant.
    tokens: Vec<TokenId>,
}

impl Writer<'_> {
    fn limits(&self) -> String {
        let grammar = self.grammar;
        let size = |&id: &ProductionId| grammar.productions[id].symbols.len() + 1;
        let sizes = grammar.rules.iter().map(|rule| rule.productions.iter().map(size).sum());
        let frame_bytes = FRAME_BYTES + FRAME_BYTES_PER_SYMBOL * sizes.max().unwrap_or(0usize);
        let depth = MAX_DEPTH.min(MAX_STACK_BYTES / frame_bytes);
        [
            "/// How many rule functions may run inside one another. A deeper input is an error.",
            &format!("const MAX_DEPTH: usize = {depth};"),
            "/// Enough for that many calls in a debug build.",
            &format!("const STACK_BYTES: usize = (1 << 20) + MAX_DEPTH * {frame_bytes};"),
        ]
        .join("\n")
    }

    fn tokens(&self, spellings: &BTreeMap<String, TokenId>) -> String {
        let variants = &self.identifiers.variants;
        let mut lines = Lines::default();
        lines.add("/// A terminal symbol. `End` comes after the last one of an input.");
        lines.add("#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
        if self.identifiers.repeat_a_word() {
            lines.add("#[allow(clippy::enum_variant_names)]");
        }
        lines.open("enum Token {");
        self.tokens.iter().for_each(|&token| lines.add(format!("{},", variants[token])));
        lines.close("}");

        lines.add("");
        lines.open("impl Token {");
        lines.add("/// How the grammar writes it.");
        lines.add("#[rustfmt::skip]");
        lines.open("fn name(self) -> &'static str {");
        lines.open("match self {");
        for &token in &self.tokens {
            let name = literal(&self.grammar.tokens[token].name);
            lines.add(format!("{} => {name},", self.path(token)));
        }
        lines.close("}");
        lines.close("}");
        lines.close("}");

        lines.add("");
        lines.add("/// The words by which a line of input names the tokens.");
        lines.add("#[rustfmt::skip]");
        lines.open("const SPELLINGS: &[(&str, Token)] = &[");
        let mut spellings = Vec::from_iter(spellings);
        spellings.sort_by_key(|&(_, token)| token);
        for (word, &token) in spellings {
            lines.add(format!("({}, {}),", literal(word), self.path(token)));
        }
        lines.close("];");
        lines.finish()
    }

    fn rules(&self) -> String {
        let functions = rules_in_order(self.grammar).into_iter().map(|rule| self.function(rule));
        Vec::from_iter(functions).join("\n\n")
    }

    fn function(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id];
        let name = literal(&rule.name);
        let loops = rule.productions.iter().any(|&production| self.ends_in_itself(production));
        let mut lines = Lines { depth: 1, ..Lines::default() };
        self.comment(id, &mut lines);
        if name.len() > MAX_ARGUMENT_WIDTH {
            lines.add("#[rustfmt::skip]");
        }
        let function = &self.identifiers.functions[id];
        lines.open(format!("fn {function}(&mut self) -> Result<(), Error> {{"));
        lines.add("let outer = self.enter()?;");
        if loops {
            lines.open("loop {");
        }
        // A rule that stands for shorthand adds no node to the tree.
        if let Origin::Declared(_) = rule.origin {
            lines.add(format!("self.open({name});"));
        }

        lines.open("match self.peek() {");
        let row = &self.table.rows[id];
        let mut lookaheads = BTreeMap::<ProductionId, Vec<TokenId>>::new();
        for token in tokens_in_order(row.keys().copied()) {
            lookaheads.entry(row[&token][0]).or_default().push(token);
        }
        for (production, tokens) in lookaheads {
            self.open_arm(&tokens, &mut lines);
            self.arm_body(production, loops, &mut lines);
            lines.close("}");
        }
        if row.len() < self.tokens.len() {
            lines.add("_ => return Err(Error::Syntax),");
        }
        lines.close("}");

        if loops {
            lines.close("}");
        } else {
            lines.add("self.leave(outer)");
        }
        lines.close("}");
        lines.finish()
    }

    /// The productions of `id`. A doc comment would be read as Markdown, so this is a plain one.
    fn comment(&self, id: RuleId, lines: &mut Lines) {
        let rule = &self.grammar.rules[id];
        lines.add(format!("// {}", visible(&rule.name)));
        for (position, &production) in rule.productions.iter().enumerate() {
            let symbols = &self.grammar.productions[production].symbols;
            let names = symbols.iter().map(|&symbol| visible(self.grammar.name(symbol)));
            let mut line = format!("//   {}", if position == 0 { '=' } else { '|' });
            for (index, name) in names.chain(symbols.is_empty().then(|| "()".into())).enumerate() {
                if index > 0 && !lines.fits(&format!("{line} {name}")) {
                    lines.add(std::mem::replace(&mut line, "//      ".into()));
                }
                line += &format!(" {name}");
            }
            lines.add(line);
        }
    }

    /// The pattern of an arm: on one line if it fits, or else with a line for each token.
    fn open_arm(&self, tokens: &[TokenId], lines: &mut Lines) {
        let paths = Vec::from_iter(tokens.iter().map(|&token| self.path(token)));
        let mut head = format!("{} => {{", paths.join(" | "));
        if !lines.fits(&head) {
            head = head.replace(" | ", &format!("\n{}| ", INDENT.repeat(lines.depth)));
        }
        lines.open(head);
    }

    fn arm_body(&self, production: ProductionId, in_loop: bool, lines: &mut Lines) {
        let symbols = &self.grammar.productions[production].symbols;
        let goes_round = self.ends_in_itself(production);
        for &symbol in &symbols[..symbols.len() - usize::from(goes_round)] {
            lines.add(match symbol {
                Symbol::Token(token) => format!("self.expect({})?;", self.path(token)),
                Symbol::Rule(rule) => format!("self.{}()?;", self.identifiers.functions[rule]),
            });
        }
        if goes_round {
            lines.add("// The rule ends in itself, so the loop goes round.");
        } else if in_loop {
            lines.add("return self.leave(outer);");
        } else if symbols.is_empty() {
            lines.add("// The rule is empty.");
        }
    }

    fn ends_in_itself(&self, production: ProductionId) -> bool {
        let production = &self.grammar.productions[production];
        production.symbols.last() == Some(&Symbol::Rule(production.rule))
    }

    fn path(&self, token: TokenId) -> String {
        format!("Token::{}", self.identifiers.variants[token])
    }
}

/// Indented lines of code.
#[derive(Default)]
struct Lines {
    lines: Vec<String>,
    depth: usize,
}

impl Lines {
    fn add(&mut self, line: impl AsRef<str>) {
        self.lines.push(INDENT.repeat(self.depth) + line.as_ref());
    }

    fn open(&mut self, line: impl AsRef<str>) {
        self.add(line);
        self.depth += 1;
    }

    fn close(&mut self, line: &str) {
        self.depth -= 1;
        self.add(line);
    }

    fn fits(&self, line: &str) -> bool {
        INDENT.len() * self.depth + line.len() <= MAX_WIDTH
    }

    fn finish(self) -> String {
        self.lines.join("\n")
    }
}

/// `text` as a Rust string. `{:?}` would write a NUL before a `1` as `\01`, which clippy refuses.
fn literal(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '\'' => character.to_string(),
        '\0' => "\\x00".into(),
        _ => character.escape_debug().to_string(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
