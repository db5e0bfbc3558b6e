//! Writes a draft as a `grammar!` call that lexes as the original does.

use super::Draft;
use proc_macro2::{TokenStream, TokenTree};
use rightmost_generator::grammar::{Origin, RuleId, Symbol};
use rightmost_generator::rust::{RustSource, needs_raw};
use rightmost_generator::syntax::{
    Algorithm, Code, Definition, Mention, Supply, TokenDecl, Trigger, matchers, placeholder, quoted,
};
use std::collections::BTreeSet;

/// The draft of a grammar that was read from `grammar!`, in that notation.
pub fn to_rust(draft: &Draft<'_>, definition: &Definition, source: &RustSource) -> String {
    let writer = Writer { draft, definition, source };
    let mut paragraphs = vec![writer.header(), writer.tokens()];
    paragraphs.extend(draft.listing().into_iter().map(|rule| writer.rule(rule)));
    paragraphs.retain(|lines| !lines.is_empty());
    let indented =
        |lines: &Vec<String>| String::from_iter(lines.iter().map(|l| format!("    {l}\n")));
    let body = Vec::from_iter(paragraphs.iter().map(indented)).join("\n");
    format!("rightmost::grammar! {{\n{body}}}\n")
}

struct Writer<'a> {
    draft: &'a Draft<'a>,
    definition: &'a Definition,
    source: &'a RustSource,
}

impl Writer<'_> {
    fn header(&self) -> Vec<String> {
        let definition = self.definition;
        let options = &self.definition.options;
        let mut lines = docs(&definition.docs);
        let mut settings = Vec::new();
        if options.algorithm != Algorithm::default() {
            settings.push(format!("algorithm = {}", options.algorithm.name()));
        }
        settings.extend(options.ignore_case.then(|| "ignore_case".into()));
        settings
            .extend(self.source.crate_path.iter().map(|path| format!("crate = {}", written(path))));
        if !settings.is_empty() {
            lines.push(format!("#[grammar({})]", settings.join(", ")));
        }
        lines.extend(definition.allow_unused.then(|| "#[allow(unused)]".into()));
        // Without actions, the struct's fields and parameters matter only to the tokens' code.
        let has_code =
            |token: &TokenDecl| token.scan.or(token.when).or(token.outside_pattern).is_some();
        lines.push(match &self.source.header {
            Some(header) if definition.tokens.iter().any(has_code) => declaration(&header.item),
            _ => format!("pub struct {};", identifier(&definition.name.text)),
        });
        lines
    }

    fn tokens(&self) -> Vec<String> {
        let source = self.source;
        // The action of a token from another lexer stays, because it uses the pattern's bindings.
        let may_fail = |token: &TokenDecl| {
            token.outside_pattern.and(token.action).is_some_and(|action| action.fallible)
        };
        let has_errors =
            source.lex_error_type.is_some() || self.definition.tokens.iter().any(may_fail);
        let error_type = source.error_type.as_ref().filter(|_| has_errors);
        let types = [
            ("Token", source.token_type.as_ref()),
            ("LexError", source.lex_error_type.as_ref()),
            ("Error", error_type),
        ];
        let mut lines = Vec::from_iter(
            types.iter().filter_map(|&(name, ty)| Some(format!("type {name} = {};", written(ty?)))),
        );
        for pattern in &self.definition.patterns {
            let name = identifier(&pattern.name.text);
            lines.push(format!("pattern {name} = {};", matchers(&pattern.matchers)));
        }
        let modes = |decl: &TokenDecl| Vec::from_iter(decl.mode_names().map(identifier)).join(", ");
        let tokens = self.definition.tokens.iter();
        let tokens =
            Vec::from_iter(tokens.filter(|it| !matches!(it.supply, Some(Supply::Layout(_)))));
        for run in tokens.chunk_by(|a, b| modes(a) == modes(b)) {
            let declarations = run.iter().flat_map(|decl| self.token(decl));
            if modes(run[0]) == "main" {
                lines.extend(declarations);
            } else {
                lines.push(format!("mode {} {{", modes(run[0])));
                lines.extend(declarations.map(|line| format!("    {line}")));
                lines.push("}".into());
            }
        }
        lines.extend(self.layout());
        // A literal of a rule that is left out is still a keyword.
        let bodies =
            self.draft.listing().into_iter().flat_map(|rule| &self.draft.rules[rule].bodies);
        let used = BTreeSet::from_iter(bodies.flatten());
        for (id, token) in self.draft.original.tokens.entries() {
            if token.decl.is_none() && token.literal.is_some() && !used.contains(&Symbol::Token(id))
            {
                lines.push(format!("#[allow(unused)] token {};", token.name));
            }
        }
        lines
    }

    fn layout(&self) -> Vec<String> {
        let Some(layout) = &self.definition.layout else { return Vec::new() };
        let tokens = self.definition.tokens.iter();
        let tokens = tokens.filter(|decl| matches!(decl.supply, Some(Supply::Layout(_))));
        let mut lines = Vec::from_iter(tokens.flat_map(|decl| self.token(decl)));
        let pair = |(opener, closer): &(Mention, Mention)| {
            format!("{} {}", mention(opener), mention(closer))
        };
        if !layout.brackets.is_empty() {
            lines.push(format!(
                "brackets {};",
                Vec::from_iter(layout.brackets.iter().map(pair)).join(", ")
            ));
        }
        let inside = lines.iter().map(|line| format!("    {line}"));
        ["layout {".into()].into_iter().chain(inside).chain(["}".into()]).collect()
    }

    fn token(&self, decl: &TokenDecl) -> Vec<String> {
        let code = |code: Code| written(&self.source.code[code.id].tokens);
        let attributes = [
            decl.display_name.as_ref().map(|name| format!("name({})", quoted(name))),
            decl.ignore_case.then(|| "ignore_case".into()),
            decl.scan.map(|scan| format!("scan({})", code(scan))),
            decl.when.map(|when| format!("when({})", code(when))),
            decl.contextual.then(|| "contextual".into()),
            decl.pop.then(|| "pop".into()),
            decl.push.as_ref().map(|mode| format!("push({})", identifier(&mode.text))),
            decl.example.as_ref().map(|example| format!("example({})", quoted(&example.text))),
            decl.repair.map(|hint| format!("repair({})", hint.word())),
            decl.allow_unused.then(|| "allow(unused)".into()),
        ];
        let attributes = attributes.into_iter().flatten().chain(decl.text_attributes());
        let mut line = String::from_iter(attributes.map(|attribute| format!("#[{attribute}] ")));
        let mut matched = decl.outside_pattern.map_or_else(|| matchers(&decl.matchers), code);
        if let Some(guard) = decl.guard {
            matched += &format!(" if {}", code(guard));
        }
        if let Some(action) = decl.outside_pattern.and(decl.action) {
            let arrow = if action.fallible { "=>?" } else { "=>" };
            matched += &format!(" {arrow} {}", code(action.code));
        }
        // The type stays where a pattern binds the value.
        let ty =
            decl.outside_pattern.and(decl.ty.as_ref()).map(|ty| format!(": {}", code(ty.code)));
        line += &match (&decl.name, &decl.supply) {
            (None, _) => format!("skip {matched};"),
            (Some(name), Some(Supply::Layout(role))) => {
                format!("{} {};", role.word(), mention(name))
            }
            (Some(name), Some(Supply::Implied(triggers))) => {
                let triggers = Vec::from_iter(triggers.iter().map(trigger)).join(", ");
                format!("#[implied({triggers})] token {};", mention(name))
            }
            (Some(name), None) if name.literal && decl.outside_pattern.is_none() => {
                format!("token {name};")
            }
            (Some(name), None) => {
                format!(
                    "token {}{} = {matched};",
                    identifier(&name.to_string()),
                    ty.unwrap_or_default()
                )
            }
        };
        [docs(&decl.docs), vec![line]].concat()
    }

    fn rule(&self, id: RuleId) -> Vec<String> {
        let grammar = self.draft.original;
        let rule = &self.draft.rules[id];
        let mut lines = Vec::new();
        let family = &grammar.rules[rule.family];
        if let Origin::Declared(decl) = family.origin
            && rule.family == id
        {
            lines = docs(&self.definition.rules[decl].docs);
            lines.extend(
                family.display_name.iter().map(|name| format!("#[name({})]", quoted(name))),
            );
        }
        let entry = grammar.entries.iter().find(|entry| entry.rule == id);
        let method = entry.and_then(|entry| self.source.methods[entry.decl].as_ref());
        let visibility = method.map_or(String::new(), |method| written(&method.visibility) + " ");
        lines.push(format!("{visibility}rule {} {{", identifier(&rule.name)));
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => identifier(&grammar.tokens[token].name),
            Symbol::Rule(rule) => identifier(&self.draft.rules[rule].name),
        };
        lines.extend(rule.bodies.iter().map(|body| match body.len() {
            0 => "    ();".into(),
            _ => format!("    {};", Vec::from_iter(body.iter().map(name)).join(" ")),
        }));
        lines.push("}".into());
        lines
    }
}

fn docs(text: &str) -> Vec<String> {
    text.lines().map(|line| format!("/// {line}").trim_end().into()).collect()
}

fn identifier(name: &str) -> String {
    let prefix = if needs_raw(name) { "r#" } else { "" };
    format!("{prefix}{name}")
}

/// The struct without its attributes.
fn declaration(item: &TokenStream) -> String {
    let is = |token: &TokenTree, mark| matches!(token, TokenTree::Punct(p) if p.as_char() == mark);
    let tokens = Vec::from_iter(item.clone());
    let attributes = tokens.chunks(2).take_while(|pair| is(&pair[0], '#')).count();
    // The reader makes up the last `;`, so it has no source.
    match &tokens[2 * attributes..] {
        [rest @ .., last] if is(last, ';') => written(&rest.iter().cloned().collect()) + ";",
        all => written(&all.iter().cloned().collect()),
    }
}

/// `tokens` with their author's spacing, where the source is at hand.
fn written(tokens: &TokenStream) -> String {
    let spans = Vec::from_iter(tokens.clone().into_iter().map(|token| token.span()));
    let whole = spans.first().zip(spans.last()).and_then(|(first, &last)| first.join(last));
    whole
        .and_then(|span| span.source_text())
        .unwrap_or_else(|| tokens.to_string().replace(&placeholder("Self"), "Self"))
}

fn mention(name: &Mention) -> String {
    if name.literal { name.to_string() } else { identifier(&name.name.text) }
}

fn trigger(trigger: &Trigger) -> String {
    match trigger {
        Trigger::LineBreak => "line_break".into(),
        Trigger::End => "end".into(),
        Trigger::Token(name) => mention(name),
    }
}
