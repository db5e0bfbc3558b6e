//! Attributes. Each construct takes those that it knows; the rest are mistakes.

use super::cursor::Cursor;
use super::literal::decode;
use super::{Read, Reader};
use crate::syntax::Name;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// Every attribute of ours, how it is written, and where it may stand.
const KNOWN: [(&str, &str, &str); 14] = [
    ("grammar", "#[grammar(algorithm = lalr)]", "the struct"),
    ("name", "#[name(\"a number\")]", "a token or a rule"),
    (
        "ignore_case",
        "#[ignore_case]",
        "a token; for all literals write `#[grammar(ignore_case)]` on the struct",
    ),
    ("scan", "#[scan(function)]", "a `token` or `skip` that matches text"),
    ("nested", "#[nested(\"*/\")]", "a `token` or `skip` that matches text"),
    ("when", "#[when(|text| condition)]", "a token that matches text"),
    ("contextual", "#[contextual]", "a token that matches text"),
    ("push", "#[push(mode)]", "a `token` or `skip` that matches text"),
    ("pop", "#[pop]", "a `token` or `skip` that matches text"),
    ("example", "#[example(\"0\")]", "a token"),
    ("span", "#[span]", "a rule or an alternative"),
    ("inline", "#[inline]", "a rule"),
    ("prec", "#[prec(NAME)]", "an alternative"),
    ("yield_to", "#[yield_to(\"else\")]", "an alternative"),
];

pub(super) struct Attribute {
    pub name: String,
    pub span: Span,
    /// All that follows the name.
    rest: Cursor,
    /// `#` and the brackets, as written.
    pub tokens: Vec<TokenTree>,
}

#[derive(Default)]
pub(super) struct Attributes {
    pub docs: String,
    pub doc_tokens: TokenStream,
    /// `allow`, `warn` and their kin, for the code that is emitted from this declaration.
    pub lints: TokenStream,
    pub allow_unused: bool,
    pub others: Vec<Attribute>,
}

impl Attributes {
    /// Takes on the lint levels of the block around the declaration.
    pub(super) fn inherit(&mut self, outer: &Self) {
        self.allow_unused |= outer.allow_unused;
        self.lints = TokenStream::from_iter([outer.lints.clone(), self.lints.clone()]);
    }
}

impl Attribute {
    pub(super) fn is_ours(&self) -> bool {
        KNOWN.iter().any(|(name, ..)| *name == self.name)
    }
}

impl Reader {
    pub(super) fn attributes(&mut self, cursor: &mut Cursor) -> Read<Attributes> {
        let mut all = Attributes::default();
        while cursor.at('#') {
            let start = cursor.position();
            cursor.next();
            let mut rest = match cursor.peek(0) {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => {
                    Cursor::flat(group.stream(), group.span_open())
                }
                _ => return self.expected(cursor, "`[` and an attribute"),
            };
            cursor.next();
            let span = rest.span();
            let tokens = cursor.since(start);
            let name = self.name(&mut rest, "the name of an attribute")?.text;
            match name.as_str() {
                "doc" => {
                    rest.eat('=');
                    let written = rest.describe().unwrap_or_default();
                    if let Some((line, ..)) = decode(&written) {
                        all.docs += if all.docs.is_empty() { "" } else { "\n" };
                        all.docs += line.strip_prefix(' ').unwrap_or(&line);
                    }
                    all.doc_tokens.extend(tokens);
                }
                "allow" | "expect" | "warn" | "deny" | "forbid" => {
                    let list = rest.rest();
                    let silences = name == "allow" || name == "expect";
                    all.allow_unused |= silences && names_unused(&list);
                    // One declaration becomes several items, and not each would fulfil an `expect`.
                    let level =
                        Ident::new(if silences { "allow" } else { &name }, Span::call_site());
                    let inside = [level.into()].into_iter().chain(list).collect();
                    all.lints
                        .extend([tokens[0].clone(), Group::new(Delimiter::Bracket, inside).into()]);
                }
                _ => all.others.push(Attribute { name, span, rest, tokens }),
            }
        }
        Ok(all)
    }

    /// Takes an attribute without arguments.
    pub(super) fn flag(&mut self, attributes: &mut Attributes, name: &str) -> bool {
        let attribute = self.take(attributes, name);
        if let Some(attribute) = attribute.as_ref().filter(|attribute| !attribute.rest.is_empty()) {
            self.malformed(attribute);
        }
        attribute.is_some()
    }

    /// Takes an attribute and reads what is between its parentheses.
    pub(super) fn argument<T>(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
        read: impl FnOnce(&mut Self, &mut Cursor) -> Read<T>,
    ) -> Option<T> {
        let mut attribute = self.take(attributes, name)?;
        let inside = attribute.rest.group(Delimiter::Parenthesis);
        let Some(mut inside) = inside.filter(|list| !list.is_empty() && attribute.rest.is_empty())
        else {
            self.malformed(&attribute);
            return None;
        };
        let value = read(self, &mut inside).ok()?;
        if !inside.is_empty() {
            self.unexpected(&inside, "`)`");
        }
        Some(value)
    }

    /// Takes an attribute whose argument is a string.
    pub(super) fn text_argument(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
    ) -> Option<Name> {
        self.argument(attributes, name, |reader, inside| {
            Ok(reader.matcher(inside, "a string")?.source)
        })
    }

    /// Reports the attributes that were not taken from `place`.
    pub(super) fn refuse_rest(&mut self, attributes: &mut Attributes, place: &str) {
        for Attribute { name, span, .. } in attributes.others.drain(..) {
            if let Some((.., home)) = KNOWN.iter().find(|(known, ..)| *known == name) {
                self.report(span, format!("`#[{name}]` cannot stand on {place}"));
                self.help(format!("it belongs on {home}"));
            } else if name == "cfg" || name == "cfg_attr" || name == "derive" {
                self.report(span, format!("`#[{name}]` cannot stand on {place}"));
                self.help("it belongs on the struct");
            } else {
                self.report(span, format!("there is no attribute `{name}` in a grammar"));
                let names = KNOWN.map(|(name, ..)| name);
                let all =
                    format!("remove it; the attributes are {}", crate::diagnostic::listed(names));
                self.amend(|error| error.suggest(&name, names, all));
            }
        }
    }

    fn take(&mut self, attributes: &mut Attributes, name: &str) -> Option<Attribute> {
        let position = attributes.others.iter().position(|attribute| attribute.name == name)?;
        let first = attributes.others.remove(position);
        // The struct's settings and the lookaheads to yield to add up.
        if name != "grammar" && name != "yield_to" {
            for again in attributes.others.extract_if(.., |attribute| attribute.name == name) {
                self.report(again.span, format!("`#[{name}]` is given twice"));
                self.help("remove one of the two");
            }
        }
        Some(first)
    }

    fn malformed(&mut self, attribute: &Attribute) {
        self.report(attribute.span, format!("malformed `{}` attribute", attribute.name));
        if let Some((_, form, _)) = KNOWN.iter().find(|(name, ..)| *name == attribute.name) {
            self.help(format!("write it as in `{form}`"));
        }
    }
}

/// Whether the parentheses of a lint attribute hold `unused`.
fn names_unused(list: &[TokenTree]) -> bool {
    let [TokenTree::Group(list)] = list else { return false };
    let mut lints = Cursor::flat(list.stream(), list.span());
    while !lints.at_word("unused") && lints.next().is_some() {}
    !lints.is_empty()
}
