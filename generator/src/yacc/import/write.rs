//! Lays out the token enum and the `grammar!` call.

use super::Translation;
use super::names::struct_name;
use crate::diagnostic::visible;
use crate::lr::Counts;
use crate::syntax::{Algorithm, Alternative, Loc, RuleDecl, Sequence, quoted};
use std::collections::{BTreeMap, BTreeSet};
use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 100;
const ALLOW: &str = "#[allow(unused)]";

/// `unused` holds the places at which the macro would warn.
pub(super) fn rust(
    translation: &Translation<'_>,
    counts: Counts,
    unused: &BTreeSet<Loc>,
) -> String {
    let Translation { yacc, source, .. } = translation;
    let rules = yacc.rules.iter().map(|rule| &rule.name);
    let tokens = yacc.tokens.iter().filter_map(|token| Some(&token.name.as_ref()?.name));
    let tags =
        rules.chain(tokens).filter_map(|name| Some((name.loc, source.tags.get(&name.text)?)));
    let mut writer = Writer { translation, unused, tags: tags.collect(), out: String::new() };
    writer.token_enum();
    writer.line(0, "rightmost::grammar! {");
    writer.header(counts);
    writer.tokens();
    writer.precedence();
    translation.rust.rules.iter().for_each(|rule| writer.rule(rule));
    writer.line(0, "}");
    writer.out
}

struct Writer<'a> {
    translation: &'a Translation<'a>,
    unused: &'a BTreeSet<Loc>,
    /// By the place of the symbol's name.
    tags: BTreeMap<Loc, &'a String>,
    out: String,
}

impl<'a> Writer<'a> {
    fn token_enum(&mut self) {
        self.line(0, "// Imported from yacc. The comments hold the original types and actions.\n");
        self.line(0, "/// What the lexer hands to the parser.");
        self.line(0, "#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
        self.line(0, "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]");
        self.line(0, "pub enum Token {");
        for variant in self.variants() {
            self.line(1, &format!("{variant},"));
        }
        self.line(0, "}\n");
    }

    fn variants(&self) -> Vec<&'a str> {
        let Translation { yacc, names, .. } = self.translation;
        let tokens = yacc.tokens.iter().filter_map(|token| token.name.as_ref());
        tokens.map(|token| names.identifier(&token.name.text)).collect()
    }

    fn header(&mut self, counts: Counts) {
        let Translation { yacc, .. } = self.translation;
        let algorithm = yacc.options.algorithm;
        let settings = [
            (algorithm != Algorithm::default())
                .then(|| format!("algorithm = {}", algorithm.name())),
            (counts.shift_reduce > 0).then(|| format!("shift_reduce = {}", counts.shift_reduce)),
            (counts.reduce_reduce > 0).then(|| format!("reduce_reduce = {}", counts.reduce_reduce)),
        ];
        let settings = Vec::from_iter(settings.into_iter().flatten());
        self.line(1, "/// Parses a sequence of [`Token`]s.");
        if !settings.is_empty() {
            self.line(1, &format!("#[grammar({})]", settings.join(", ")));
        }
        self.line(1, &format!("pub struct {};\n", struct_name(&yacc.name.text)));
        self.line(1, "type Token = Token;");
    }

    fn tokens(&mut self) {
        let Translation { yacc, rust, .. } = self.translation;
        self.out.push('\n');
        for ((old, token), variant) in
            yacc.tokens.iter().zip(rust.tokens.iter()).zip(self.variants())
        {
            let Some(name) = &token.name else { continue };
            self.allow(1, [token.loc]);
            match old.alias.as_ref().filter(|alias| !name.literal && !alias.is_empty()) {
                Some(words) if words.contains(char::is_alphabetic) => {
                    self.line(1, &format!("#[name({})]", quoted(words)));
                }
                Some(marks) => self.line(1, &format!("#[name({})]", quoted(&format!("`{marks}`")))),
                None => {}
            }
            self.line(1, &format!("token {name} = Token::{variant};{}", self.tag(token.loc)));
        }
    }

    fn precedence(&mut self) {
        let levels = &self.translation.rust.levels;
        if levels.is_empty() {
            return;
        }
        self.out.push('\n');
        self.line(1, "precedence {");
        for level in levels.iter() {
            self.allow(2, level.members.iter().map(|member| member.name.loc).chain([level.loc]));
            let members = level.members.iter().map(ToString::to_string);
            self.statement([level.associativity.to_string()].into_iter().chain(members), "");
        }
        self.line(1, "}");
    }

    fn rule(&mut self, rule: &RuleDecl) {
        let name = &rule.name.text;
        self.out.push('\n');
        if !rule.docs.is_empty() {
            self.line(
                1,
                &format!("// {}, here because the earlier alternative wins a conflict.", rule.docs),
            );
        } else {
            self.allow(1, [rule.name.loc]);
        }
        if rule.entry
            && (name.contains(char::is_uppercase) || name.trim_matches('_').contains("__"))
        {
            self.line(1, "#[allow(non_snake_case)]");
        }
        let visibility = if rule.entry { "pub " } else { "" };
        self.line(1, &format!("{visibility}rule {name} {{{}", self.tag(rule.name.loc)));
        rule.alternatives.iter().for_each(|alternative| self.alternative(alternative));
        for alternative in self.translation.left_out.get(&rule.name.loc).into_iter().flatten() {
            self.comment(2, &format!("Derives no sentence: {};", Sequence(&alternative.parts)));
            self.action(alternative).iter().for_each(|line| self.comment(3, line));
        }
        self.line(1, "}");
    }

    fn alternative(&mut self, alternative: &Alternative) {
        if let Some(prec) = &alternative.prec {
            self.line(2, &format!("#[prec({prec})]"));
        }
        let mut parts = Vec::from_iter(alternative.parts.iter().map(ToString::to_string));
        if parts.is_empty() {
            parts.push("()".into());
        }
        let room = WIDTH.saturating_sub(parts.join(" ").len() + "        ; // ".len());
        match &self.action(alternative)[..] {
            [short] if short.len() <= room => {
                self.statement(parts, &format!(" // {}", visible(short)))
            }
            lines => {
                self.statement(parts, "");
                lines.iter().for_each(|line| self.comment(3, line));
            }
        }
    }

    /// The lines of the original action, without the indentation that they share.
    fn action(&self, alternative: &Alternative) -> Vec<String> {
        let action = self.translation.source.actions.get(&alternative.loc);
        let mut lines =
            Vec::from_iter(action.into_iter().flat_map(|text| text.lines()).map(untabbed));
        let indent = |line: &String| line.find(|c| c != ' ');
        let shared = lines.iter().skip(1).filter_map(indent).min().unwrap_or(0);
        lines.iter_mut().skip(1).for_each(|line| drop(line.drain(..shared.min(line.len()))));
        lines
    }

    fn tag(&self, name: Loc) -> String {
        self.tags.get(&name).map(|tag| format!(" // <{}>", visible(tag))).unwrap_or_default()
    }

    fn allow(&mut self, depth: usize, places: impl IntoIterator<Item = Loc>) {
        if places.into_iter().any(|loc| self.unused.contains(&loc)) {
            self.line(depth, ALLOW);
        }
    }

    /// Words, a `;` and a comment, on as many lines as the words need.
    fn statement(&mut self, words: impl IntoIterator<Item = String>, comment: &str) {
        let mut line = String::new();
        let mut depth = 2;
        for word in words {
            if !line.is_empty() && 4 * depth + line.len() + word.len() >= WIDTH {
                self.line(depth, std::mem::take(&mut line).trim_end());
                depth = 3;
            }
            line += &(word + " ");
        }
        self.line(depth, &format!("{};{comment}", line.trim_end()));
    }

    /// A line comment, since no text can end one early, as `*/` would a block.
    fn comment(&mut self, depth: usize, text: &str) {
        self.line(depth, format!("// {}", visible(text)).trim_end());
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.out += &format!("{}{text}\n", "    ".repeat(depth));
    }
}

fn untabbed(line: &str) -> String {
    let mut spaced = String::new();
    for piece in line.trim_end().split('\t') {
        spaced += piece;
        spaced += &" ".repeat(8 - spaced.width() % 8);
    }
    spaced.trim_end().into()
}
