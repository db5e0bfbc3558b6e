//! Writes parse trees. Nothing here recurses, so no tree is too deep.

use rightmost_cli::interpreter::{Node, Tree};
use rightmost_generator::grammar::{Grammar, Origin, RuleId, TokenId};
use std::io::{self, Write};

/// Past this depth a line gives its depth as a number, so that the output stays linear in size.
const MAX_INDENT: usize = 100;

/// A step of a walk through a tree, parents first.
#[derive(Clone, Copy)]
pub enum Visit<'src> {
    /// A rule starts.
    Enter(RuleId),
    /// A token, with its text.
    Token(TokenId, &'src str),
    /// The innermost rule ends.
    Leave,
}

/// The walk through `tree`. The rules that stand for shorthand give way to their children.
pub fn walk<'src>(grammar: &Grammar, tree: &Tree<'src>) -> Vec<Visit<'src>> {
    // Read backwards, postfix order has parents first. `open` counts the children still to come.
    let (mut visits, mut open) = (Vec::new(), Vec::<(Option<RuleId>, usize)>::new());
    for node in tree.nodes.iter().rev() {
        if let Some((_, missing)) = open.last_mut() {
            *missing -= 1;
        }
        match *node {
            Node::Token(token, text) => visits.push(Visit::Token(token, text)),
            Node::Rule(production, _) => {
                let production = &grammar.productions[production];
                let shown = matches!(grammar.rules[production.rule].origin, Origin::Declared(_));
                visits.extend(shown.then_some(Visit::Leave));
                open.push((shown.then_some(production.rule), production.symbols.len()));
            }
        }
        while let Some((rule, _)) = open.pop_if(|(_, missing)| *missing == 0) {
            visits.extend(rule.map(Visit::Enter));
        }
    }
    visits.reverse();
    visits
}

/// Writes `(rule child child ...)`, without a line end.
pub fn write_flat(out: &mut impl Write, grammar: &Grammar, tree: &Tree<'_>) -> io::Result<()> {
    let mut space = "";
    for visit in walk(grammar, tree) {
        match visit {
            Visit::Enter(rule) => write!(out, "{space}({}", grammar.rules[rule].name)?,
            Visit::Token(token, _) => write!(out, "{space}{}", grammar.tokens[token].name)?,
            Visit::Leave => write!(out, ")")?,
        }
        space = " ";
    }
    Ok(())
}

/// Writes one node a line, children indented. A named token is followed by its text.
pub fn write_indented(out: &mut impl Write, grammar: &Grammar, tree: &Tree<'_>) -> io::Result<()> {
    let mut depth = 0;
    for visit in walk(grammar, tree) {
        match visit {
            Visit::Enter(rule) => {
                indent(out, depth)?;
                writeln!(out, "{}", grammar.rules[rule].name)?;
                depth += 1;
            }
            Visit::Token(token, text) => {
                indent(out, depth)?;
                match (&grammar.tokens[token].name, format!("{text:?}")) {
                    (name, text) if *name == text => writeln!(out, "{name}")?,
                    (name, text) => writeln!(out, "{name} {text}")?,
                }
            }
            Visit::Leave => depth -= 1,
        }
    }
    Ok(())
}

fn indent(out: &mut impl Write, depth: usize) -> io::Result<()> {
    out.write_all(&[b' '; 2 * MAX_INDENT][..2 * depth.min(MAX_INDENT)])?;
    if depth > MAX_INDENT { write!(out, "[{depth}] ") } else { Ok(()) }
}
