//! Writes parse trees. Nothing here recurses, so no tree is too deep.

use crate::dot;
use crate::subject::Subject;
use rightmost::Span;
use rightmost_generator::grammar::{Grammar, RuleId, Symbol, TokenId};
use serde_json::json;
use std::io::{self, Write};

/// Past this depth a line gives its depth as a number, so that the output stays linear in size.
const MAX_INDENT: usize = 100;

/// A notation for trees.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum TreeFormat {
    /// One node a line, children indented
    Text,
    /// `(rule child child ...)` on one line, with tokens by name
    Sexp,
    /// Nested objects on one line, with texts and offsets
    Json,
    /// A graph for Graphviz
    Dot,
}

/// A step of a walk through a tree, parents first.
#[derive(Clone, Copy)]
pub enum Visit {
    /// A rule starts.
    Enter(RuleId),
    /// A token of the input.
    Token(TokenId, Span),
    /// A symbol that recovery made up, or did without.
    Missing(Symbol),
    /// The innermost rule ends.
    Leave,
}

/// A tree, with what its nodes refer to.
pub struct ParseTree<'a> {
    pub grammar: &'a Grammar,
    pub subject: Subject<'a>,
    pub visits: &'a [Visit],
}

impl ParseTree<'_> {
    /// Writes the tree and a line end.
    pub fn write(&self, out: &mut impl Write, format: TreeFormat) -> io::Result<()> {
        match format {
            TreeFormat::Text => self.text(out),
            TreeFormat::Sexp => self.sexp(out),
            TreeFormat::Json => self.json(out),
            TreeFormat::Dot => self.dot(out),
        }
    }

    /// What a node is called; none for the end of a rule. A named token is followed by its text.
    fn label(&self, visit: Visit) -> Option<String> {
        Some(match visit {
            Visit::Enter(rule) => self.grammar.rules[rule].name.clone(),
            Visit::Missing(symbol) => format!("{} (missing)", self.grammar.name(symbol)),
            Visit::Token(token, _) if self.grammar.tokens[token].is_supplied => {
                self.grammar.tokens[token].name.clone()
            }
            Visit::Token(token, span) => {
                let name = &self.grammar.tokens[token].name;
                let text = self.subject.text(span).map(|text| format!("{text:?}"));
                text.filter(|text| text != name)
                    .map_or(name.clone(), |text| format!("{name} {text}"))
            }
            Visit::Leave => return None,
        })
    }

    fn text(&self, out: &mut impl Write) -> io::Result<()> {
        let mut depth = 0;
        for &visit in self.visits {
            let Some(label) = self.label(visit) else {
                depth -= 1;
                continue;
            };
            out.write_all(&[b' '; 2 * MAX_INDENT][..2 * depth.min(MAX_INDENT)])?;
            if depth > MAX_INDENT {
                write!(out, "[{depth}] ")?;
            }
            writeln!(out, "{label}")?;
            depth += usize::from(matches!(visit, Visit::Enter(_)));
        }
        Ok(())
    }

    fn sexp(&self, out: &mut impl Write) -> io::Result<()> {
        let grammar = self.grammar;
        let mut space = "";
        for &visit in self.visits {
            match visit {
                Visit::Enter(rule) => write!(out, "{space}({}", grammar.rules[rule].name)?,
                Visit::Token(token, _) => write!(out, "{space}{}", grammar.tokens[token].name)?,
                Visit::Missing(symbol) => write!(out, "{space}[{}]", grammar.name(symbol))?,
                Visit::Leave => write!(out, ")")?,
            }
            space = " ";
        }
        writeln!(out)
    }

    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        // Where each open rule starts. One that has no token yet has no entry.
        let mut starts = Vec::new();
        let mut depth = 0;
        let mut comma = "";
        let mut end = 0;
        for &visit in self.visits {
            match visit {
                Visit::Enter(rule) => {
                    let name = json!(self.grammar.rules[rule].name);
                    write!(out, r#"{comma}{{"rule":{name},"children":["#)?;
                    depth += 1;
                }
                Visit::Token(token, _) if self.grammar.tokens[token].is_supplied => {
                    let name = json!(self.grammar.tokens[token].name);
                    write!(out, r#"{comma}{{"token":{name},"start":{end},"end":{end}}}"#)?;
                }
                Visit::Token(token, span) => {
                    write!(out, r#"{comma}{{"token":{}"#, json!(self.grammar.tokens[token].name))?;
                    if let Some(text) = self.subject.text(span) {
                        write!(out, r#","text":{}"#, json!(text))?;
                    }
                    write!(out, r#","start":{},"end":{}}}"#, span.start, span.end)?;
                    starts.resize(depth, span.start);
                    end = span.end;
                }
                Visit::Missing(symbol) => {
                    let key = if let Symbol::Rule(_) = symbol {
                        r#""children":[],"rule""#
                    } else {
                        r#""token""#
                    };
                    let name = json!(self.grammar.name(symbol));
                    write!(
                        out,
                        r#"{comma}{{{key}:{name},"missing":true,"start":{end},"end":{end}}}"#
                    )?;
                }
                Visit::Leave => {
                    depth -= 1;
                    write!(
                        out,
                        r#"],"start":{},"end":{end}}}"#,
                        starts.get(depth).unwrap_or(&end)
                    )?;
                    starts.truncate(depth);
                }
            }
            comma = if let Visit::Enter(_) = visit { "" } else { "," };
        }
        writeln!(out)
    }

    fn dot(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;\n  node [fontname=Courier, shape=box];")?;
        let mut parents = Vec::new();
        for (node, &visit) in self.visits.iter().enumerate() {
            let Some(label) = self.label(visit) else {
                parents.pop();
                continue;
            };
            let style = match visit {
                Visit::Enter(_) => ", shape=ellipse",
                Visit::Missing(_) => ", style=dashed",
                _ => "",
            };
            writeln!(out, "  n{node} [label={}{style}];", dot::label(&label))?;
            if let Some(parent) = parents.last() {
                writeln!(out, "  n{parent} -> n{node};")?;
            }
            parents.extend(matches!(visit, Visit::Enter(_)).then_some(node));
        }
        writeln!(out, "}}")
    }
}
