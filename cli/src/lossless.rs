//! Writes the runtime's lossless trees. Nothing here recurses, so no tree is too deep.

use crate::dot;
use crate::tree::TreeFormat;
use rightmost::Span;
use rightmost::tree::{Node, Tree};
use serde_json::json;
use std::io::{self, Write};

/// Writes `tree` and a line end.
pub fn write(tree: &Tree, out: &mut impl Write, format: TreeFormat) -> io::Result<()> {
    match format {
        TreeFormat::Text => write!(out, "{tree}"),
        TreeFormat::Sexp => sexp(tree, out),
        TreeFormat::Json => json(tree, out),
        TreeFormat::Dot => dot(tree, out),
    }
}

fn is_leaf(node: Node<'_>) -> bool {
    node.is_token() || node.is_skipped() || node.is_missing()
}

fn sexp(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    let mut open = 0;
    for (depth, node) in tree.root().descendants_with_depth() {
        write!(out, "{}{}", ")".repeat(open - depth), if depth > 0 { " " } else { "" })?;
        match node.kind() {
            kind if node.is_missing() => write!(out, "[{kind}]")?,
            kind if is_leaf(node) => write!(out, "{kind}")?,
            kind => write!(out, "({kind}")?,
        }
        open = depth + usize::from(!is_leaf(node));
    }
    writeln!(out, "{}", ")".repeat(open))
}

fn json(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    let mut open = Vec::new();
    for (depth, node) in tree.root().descendants_with_depth() {
        close_objects(&mut open, depth, out)?;
        let comma = if node.prev_sibling().is_some() { "," } else { "" };
        let name = json!(node.kind().name());
        if !is_leaf(node) {
            let error = if node.is_error() { r#""error":true,"# } else { "" };
            write!(out, r#"{comma}{{"rule":{name},{error}"children":["#)?;
            open.push(node.span());
            continue;
        }
        let key = if node.is_skipped() { "skipped" } else { "token" };
        write!(out, r#"{comma}{{"{key}":{name},"#)?;
        match node.is_missing() {
            true => write!(out, r#""missing":true"#)?,
            false => write!(out, r#""text":{}"#, json!(node.text()))?,
        }
        write!(out, r#","start":{},"end":{}}}"#, node.span().start, node.span().end)?;
    }
    close_objects(&mut open, 0, out)?;
    writeln!(out)
}

/// Ends the objects of the `open` nodes, but for the outermost `depth`.
fn close_objects(open: &mut Vec<Span>, depth: usize, out: &mut impl Write) -> io::Result<()> {
    for span in open.drain(depth..).rev() {
        write!(out, r#"],"start":{},"end":{}}}"#, span.start, span.end)?;
    }
    Ok(())
}

fn dot(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;\n  node [fontname=Courier, shape=box];")?;
    let mut ancestors = Vec::new();
    for (number, (depth, node)) in tree.root().descendants_with_depth().enumerate() {
        let label = if is_leaf(node) { node.to_string() } else { node.kind().to_string() };
        let style = match node {
            _ if node.is_missing() => ", style=dashed",
            _ if node.is_skipped() => ", style=dotted",
            _ if is_leaf(node) => "",
            _ => ", shape=ellipse",
        };
        writeln!(out, "  n{number} [label={}{style}];", dot::label(label.trim_end()))?;
        ancestors.truncate(depth);
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
        ancestors.push(number);
    }
    writeln!(out, "}}")
}
