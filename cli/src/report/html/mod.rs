//! The report as one page that loads nothing else.
//!
//! All is plain HTML but the search box and the long lists of transitions, which a large grammar
//! repeats in hundreds of states. Those are stored once and filled in when they are opened.

mod diagram;
mod states;

use super::Model;
use railroad::svg::encode_minimal as escaped;
use rightmost_generator::diagnostic::joined;
use rightmost_generator::explain::{self, Tree};
use rightmost_generator::grammar::{Origin, Symbol};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Matcher, RuleDeclId, Sequence, matchers};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/// Writes the page.
pub fn write(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let definition = model.definition;
    let conflicts = model.conflicts();
    let name = escaped(&definition.name.text);
    let has_tokens =
        definition.tokens.iter().any(|decl| !decl.matchers.is_empty() || !decl.docs.is_empty());
    let sections = [
        ("Rules", true),
        ("Tokens", has_tokens),
        ("Precedence", !definition.levels.is_empty()),
        ("Conflicts", !conflicts.is_empty()),
        ("States", true),
    ];
    let links = sections.iter().filter(|section| section.1);
    let links =
        String::from_iter(links.map(|(title, _)| format!("<a href=\"#{title}\">{title}</a>")));
    write!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>{name}</title>\n<style>\n{}</style>\n</head>\n<body>\n\
         <header><h1>{name}</h1><nav>{links}</nav><output id=\"found\"></output>\
         <input id=\"search\" type=\"search\" aria-label=\"Search\" \
         placeholder=\"Find a symbol or state number\"></header>\n\
         <main>\n<p class=\"summary\">{}</p>\n{}",
        include_str!("page.css"),
        model.summary(),
        docs(&definition.docs),
    )?;
    rules(out, model)?;
    if has_tokens {
        tokens(out, model)?;
    }
    if !definition.levels.is_empty() {
        precedence(out, model)?;
    }
    if !conflicts.is_empty() {
        writeln!(out, "<section id=\"Conflicts\"><h2>Conflicts</h2>")?;
        conflicts.iter().try_for_each(|report| conflict(out, model, report))?;
        writeln!(out, "</section>")?;
    }
    states::write(out, model)?;
    writeln!(out, "</main>\n<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))
}

/// A doc comment as paragraphs, with Markdown's code spans and blocks.
fn docs(text: &str) -> String {
    let mut html = String::new();
    for (at, part) in text.split("```").enumerate() {
        if at % 2 == 1 {
            let code = part.split_once('\n').map_or(part, |(_, code)| code);
            html += &format!("<pre>{}</pre>", escaped(code));
            continue;
        }
        for paragraph in part.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty()) {
            html += &format!("<p>{}</p>", prose(paragraph.trim()));
        }
    }
    html
}

/// Text in which backticks mark code.
fn prose(text: &str) -> String {
    if text.matches('`').count() % 2 == 1 {
        return escaped(text).into();
    }
    let parts = text.split('`').map(escaped).enumerate();
    parts
        .map(|(at, part)| if at % 2 == 1 { format!("<code>{part}</code>") } else { part.into() })
        .collect()
}

fn rule_link(decl: RuleDeclId, name: &str) -> String {
    format!("<a href=\"#rule-{}\">{}</a>", decl.index(), escaped(name))
}

fn symbol_link(model: &Model<'_>, symbol: Symbol) -> String {
    if let Symbol::Rule(rule) = symbol
        && let Origin::Declared(decl) = model.grammar.rules[rule].origin
    {
        return rule_link(decl, model.grammar.name(symbol));
    }
    escaped(model.grammar.name(symbol)).into()
}

fn rules(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let rules = &model.definition.rules;
    let painter = diagram::Painter::new(model.definition);
    let mut users = BTreeMap::<RuleDeclId, BTreeSet<RuleDeclId>>::new();
    for (user, rule) in rules.entries() {
        rule.walk(&mut |part| {
            if let Some(used) = painter.rule(rule, part).filter(|&used| used != user) {
                users.entry(used).or_default().insert(user);
            }
        });
    }
    writeln!(out, "<section id=\"Rules\"><h2>Rules</h2><div class=\"rules\">")?;
    for (id, rule) in rules.entries() {
        let mut title = rule.name.text.clone();
        if !rule.parameters.is_empty() {
            let names =
                Vec::from_iter(rule.parameters.iter().map(|parameter| &*parameter.name.text));
            title += &format!("<{}>", names.join(", "));
        }
        let badges =
            [(rule.entry, "entry point"), (rule.inline, "inline")].into_iter().filter(|b| b.0);
        let badges = String::from_iter(badges.map(|(_, badge)| format!(" <small>{badge}</small>")));
        let users = users.get(&id).into_iter().flatten();
        let users = Vec::from_iter(users.map(|&user| rule_link(user, &rules[user].name.text)));
        let written =
            rule.alternatives.iter().map(|alternative| Sequence(&alternative.parts).to_string());
        writeln!(
            out,
            "<article id=\"rule-{}\"><h3>{}{badges}</h3>{}<figure aria-label=\"{}\">{}</figure>{}</article>",
            id.index(),
            escaped(&title),
            docs(&rule.docs),
            escaped(&Vec::from_iter(written).join(" | ")),
            painter.svg(rule),
            if users.is_empty() {
                String::new()
            } else {
                format!("<footer>Used by {}</footer>", users.join(", "))
            },
        )?;
    }
    writeln!(out, "</div></section>")
}

fn tokens(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let decls = &model.definition.tokens;
    let has_modes = decls.iter().any(|decl| !decl.modes.is_empty());
    writeln!(out, "<section id=\"Tokens\"><h2>Tokens</h2><article><table>")?;
    let row = |name: &str, matched: &[Matcher]| {
        format!("<th>{}<td><code>{}</code>", escaped(name), escaped(&matchers(matched)))
    };
    for pattern in &model.definition.patterns {
        writeln!(out, "<tr>{}", row(&format!("(?&{})", pattern.name.text), &pattern.matchers))?;
    }
    for decl in decls.iter() {
        let name = decl.name.as_ref().map_or("skip".into(), ToString::to_string);
        let modes = Vec::from_iter(decl.mode_names()).join(", ");
        let modes = if has_modes { format!("<td>in {}", escaped(&modes)) } else { String::new() };
        let mut row = row(&name, &decl.matchers);
        for attribute in decl.text_attributes() {
            row += &format!(" <code>#[{}]</code>", escaped(&attribute));
        }
        writeln!(out, "<tr>{row}{modes}<td>{}", docs(&decl.docs))?;
    }
    writeln!(out, "</table></article></section>")
}

fn precedence(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    writeln!(out, "<section id=\"Precedence\"><h2>Precedence <small>loosest first</small></h2>")?;
    writeln!(out, "<article><table>")?;
    for level in model.definition.levels.iter() {
        let members = joined(&level.members, " ");
        writeln!(out, "<tr><th>{}<td><code>{}</code>", level.associativity, escaped(&members))?;
    }
    writeln!(out, "</table></article></section>")
}

fn conflict(out: &mut impl Write, model: &Model<'_>, report: &explain::Report) -> io::Result<()> {
    let grammar = model.grammar;
    let badge = if report.accepted { " <small>accepted</small>" } else { "" };
    let title = prose(&report.diagnostic.message().headline) + badge;
    writeln!(out, "<article class=\"conflict\"><h3>{title}</h3>")?;
    writeln!(
        out,
        "<p>For example: <code>{}</code></p><div class=\"readings\">",
        escaped(&report.text)
    )?;
    for (number, reading) in (1..).zip(&report.readings) {
        // The fixes speak of choices by number, which only a full pair of readings tells.
        let choice =
            if report.readings.len() > 1 { format!("Choice {number}: ") } else { String::new() };
        let action = match reading.reduces {
            None => format!("shift <code>{}</code>", escaped(&grammar.tokens[report.token].name)),
            Some(id) => format!("reduce <code>{}</code>", escaped(&grammar.describe(id))),
        };
        let tree = derivation(model, &reading.tree, reading.conflict_at, &mut 0);
        writeln!(out, "<figure><figcaption>{choice}{action}</figcaption>{tree}</figure>")?;
    }
    writeln!(out, "</div>")?;
    for fix in &report.fixes {
        writeln!(
            out,
            "<p>Fix: {}</p><pre>{}</pre>",
            prose(&fix.advice.to_string()),
            escaped(&fix.text)
        )?;
        if let Some(lost) = &fix.lost {
            let text = if lost.tokens.is_empty() { "(the empty input)" } else { &lost.text };
            let words = "The parser then rejects valid input, such as";
            writeln!(out, "<p>{words} <code>{}</code></p>", escaped(text))?;
        }
    }
    let states = BTreeSet::from_iter(report.covers.iter().map(|(state, _)| state.index()));
    let links = Vec::from_iter(states.iter().map(|n| format!("<a href=\"#state-{n}\">{n}</a>")));
    let noun = if links.len() == 1 { "state" } else { "states" };
    writeln!(out, "<footer>In {noun} {}</footer></article>", links.join(", "))
}

/// Each rule stands under a bracket that spans its parts. `leaves` counts those drawn so far, and
/// the one that is the lookahead is marked.
fn derivation(model: &Model<'_>, tree: &Tree, lookahead: usize, leaves: &mut usize) -> String {
    match tree {
        Tree::Leaf(symbol) => {
            let class = if *leaves == lookahead { "leaf next" } else { "leaf" };
            *leaves += 1;
            format!("<span class=\"{class}\">{}</span>", symbol_link(model, *symbol))
        }
        Tree::Node(id, children) => {
            let parts = children.iter().map(|child| derivation(model, child, lookahead, leaves));
            let name = symbol_link(model, Symbol::Rule(model.grammar.productions[*id].rule));
            format!("<div class=\"node\"><div>{}</div>{name}</div>", String::from_iter(parts))
        }
    }
}
