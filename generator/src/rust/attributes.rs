//! Attributes. Each construct takes those that it knows; the rest are mistakes.
//!
//! A `cfg_attr` is flattened: `#[cfg_attr(a, x, cfg_attr(b, y))]` is read as `x` under the
//! condition `a`, and `y` under `a` and `b`. An attribute for rustc keeps its conditions when it is
//! emitted. One for the grammar counts only if they [hold](Reader::holds).

use super::cursor::Cursor;
use super::names::{contents, unraw};
use super::outline::parse_all;
use super::predicates::evaluate;
use super::{Read, Reader};
use crate::diagnostic::{AttributeFault, AttributeTarget, Expected, RustKind, nearest};
use crate::syntax::{ATTRIBUTES, Name};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::{Lit, Meta};

/// The attributes of Rust that may stand on an entry point and on no other declaration.
const FOR_METHODS: [&str; 4] = ["deprecated", "must_use", "cold", "track_caller"];

/// How many of [`ATTRIBUTES`] the first release had. A name that is or resembles a later one may be
/// a user's attribute macro, which an entry point must go on passing to its method.
const FIRST_ATTRIBUTES: usize = 15;

pub(super) struct Attribute {
    /// Its path, such as `inline` or `rustfmt::skip`.
    pub name: String,
    span: Span,
    /// All that follows the name.
    rest: Cursor,
    /// The conditions of the `cfg_attr`s around it, outermost first.
    conditions: Vec<TokenStream>,
    /// The `#`, and the brackets with this attribute alone in them.
    pound: TokenTree,
    brackets: Group,
}

#[derive(Default)]
pub(super) struct Attributes {
    /// The text of the doc comments, as far as it is known without rustc.
    pub docs: String,
    /// Whether any `doc` attribute gives a text.
    pub has_docs: bool,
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

    pub(super) fn has(&self, name: &str) -> bool {
        self.others.iter().any(|attribute| attribute.name == name)
    }
}

impl Attribute {
    pub(super) fn is_ours(&self) -> bool {
        ATTRIBUTES.contains(&self.name.as_str())
    }

    /// Whether it goes to the method of an entry point. A bare `#[inline]` is the grammar's own,
    /// and a name close to one of the grammar's is taken for a misspelling.
    pub(super) fn suits_a_method(&self) -> bool {
        match self.name.as_str() {
            "inline" => self.rest.at_group(0, Delimiter::Parenthesis),
            "derive" => false,
            name => {
                name.contains("::")
                    || nearest(name, ATTRIBUTES.into_iter().take(FIRST_ATTRIBUTES)).is_none()
            }
        }
    }

    /// The attribute for rustc, inside its `cfg_attr`s.
    pub(super) fn tokens(&self) -> TokenStream {
        let mut brackets = self.brackets.clone();
        for condition in self.conditions.iter().rev() {
            let comma = TokenTree::from(Punct::new(',', Spacing::Alone)).into();
            let arguments = TokenStream::from_iter([condition.clone(), comma, brackets.stream()]);
            let call: [TokenTree; 2] = [
                Ident::new("cfg_attr", self.span).into(),
                Group::new(Delimiter::Parenthesis, arguments).into(),
            ];
            brackets = with_contents(&brackets, call);
        }
        TokenStream::from_iter([self.pound.clone(), brackets.into()])
    }
}

impl Reader {
    pub(super) fn attributes(&mut self, cursor: &mut Cursor) -> Read<Attributes> {
        let mut all = Attributes::default();
        while let Some(pound) = cursor.peek(0).filter(|_| cursor.at('#')).cloned() {
            cursor.advance(1);
            let brackets = match cursor.peek(0) {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => group,
                _ => return self.expected(cursor, Expected::Attribute),
            };
            let mut pending = vec![(brackets.clone(), Vec::new())];
            cursor.advance(1);
            while let Some((brackets, conditions)) = pending.pop() {
                let attribute = self.attribute(pound.clone(), brackets, conditions)?;
                if attribute.name == "cfg_attr" {
                    pending.extend(self.conditional_attributes(attribute).into_iter().rev());
                } else {
                    self.sort(attribute, &mut all);
                }
            }
        }
        Ok(all)
    }

    fn attribute(
        &mut self,
        pound: TokenTree,
        brackets: Group,
        conditions: Vec<TokenStream>,
    ) -> Read<Attribute> {
        let mut rest = Cursor::flat(brackets.stream(), brackets.span_open());
        let span = rest.span();
        while rest.at(':') || rest.word().is_some() && !rest.follows_operand() {
            rest.advance(1);
        }
        let Some(meta) = parse_all::<Meta>(&rest.since(0)) else {
            rest.rewind(0);
            return self.expected(&rest, Expected::AttributeName);
        };
        let segments = meta.path().segments.iter().map(|segment| unraw(&segment.ident));
        let name = Vec::from_iter(segments).join("::");
        Ok(Attribute { name, span, rest, conditions, pound, brackets })
    }

    /// What a `cfg_attr` holds: each attribute in brackets of its own, and its conditions.
    fn conditional_attributes(
        &mut self,
        mut cfg_attr: Attribute,
    ) -> Vec<(Group, Vec<TokenStream>)> {
        let list = match &cfg_attr.rest.rest()[..] {
            [TokenTree::Group(list)] => Vec::from_iter(list.stream()),
            _ => Vec::new(),
        };
        let mut items =
            list.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','));
        let condition = items.next().unwrap_or_default();
        if condition.is_empty() || condition.len() == list.len() {
            self.report_attribute(&cfg_attr, AttributeFault::Malformed);
            return Vec::new();
        }
        if cfg_attr.conditions.is_empty() && self.check_nesting(&list).is_err() {
            return Vec::new();
        }
        cfg_attr.conditions.push(condition.iter().cloned().collect());
        let attributes = items.filter(|item| !item.is_empty()).map(|item| {
            (with_contents(&cfg_attr.brackets, item.iter().cloned()), cfg_attr.conditions.clone())
        });
        attributes.collect()
    }

    fn sort(&mut self, mut attribute: Attribute, all: &mut Attributes) {
        match attribute.name.as_str() {
            "doc" => {
                all.doc_tokens.extend(attribute.tokens());
                let has_text = attribute.rest.eat('=') && attribute.conditions.is_empty();
                all.has_docs |= has_text;
                if let Some(Lit::Str(line)) = attribute.rest.literal().filter(|_| has_text) {
                    let line = contents(&line);
                    all.docs += if all.docs.is_empty() { "" } else { "\n" };
                    all.docs += line.strip_prefix(' ').unwrap_or(&line);
                }
            }
            level @ ("allow" | "expect" | "warn" | "deny" | "forbid") => {
                let list = attribute.rest.rest();
                let silences = level == "allow" || level == "expect";
                all.allow_unused |= silences && names_unused(&list) && self.applies(&attribute);
                // One declaration becomes several items, and not each would fulfil an `expect`.
                let level = Ident::new(if silences { "allow" } else { level }, Span::call_site());
                let inside = [level.into()].into_iter().chain(list).collect();
                attribute.brackets = Group::new(Delimiter::Bracket, inside);
                all.lints.extend(attribute.tokens());
            }
            _ => all.others.push(attribute),
        }
    }

    /// Whether the conditions of the `cfg_attr`s around `attribute` hold.
    fn applies(&mut self, attribute: &Attribute) -> bool {
        attribute.conditions.iter().all(|condition| self.holds(condition, attribute.span))
    }

    /// Takes each `#[cfg]`, and tells whether one of them removes what the attributes stand on.
    /// A malformed one removes nothing, so that it causes no further errors.
    pub(super) fn is_configured_out(&mut self, attributes: &mut Attributes) -> bool {
        let mut is_removed = false;
        for mut cfg in attributes.others.extract_if(.., |attribute| attribute.name == "cfg") {
            let rest = cfg.rest.rest();
            match &rest[..] {
                _ if is_removed || self.check_nesting(&rest).is_err() => {}
                [TokenTree::Group(condition)]
                    if condition.delimiter() == Delimiter::Parenthesis
                        && evaluate(&condition.stream(), &[]).is_ok() =>
                {
                    is_removed = self.applies(&cfg) && !self.holds(&condition.stream(), cfg.span);
                }
                _ if self.applies(&cfg) => self.report(cfg.span, RustKind::MalformedCondition),
                _ => {}
            }
        }
        is_removed
    }

    /// Takes an attribute without arguments.
    pub(super) fn flag(&mut self, attributes: &mut Attributes, name: &str) -> bool {
        let attribute = self.take(attributes, name);
        if let Some(attribute) = attribute.as_ref().filter(|attribute| !attribute.rest.is_empty()) {
            self.report_attribute(attribute, AttributeFault::Malformed);
        }
        attribute.is_some()
    }

    /// Takes an attribute whose arguments are optional, if it has none, and gives its place.
    pub(super) fn bare(&mut self, attributes: &mut Attributes, name: &str) -> Option<Span> {
        let is_bare = |attribute: &Attribute| attribute.name == name && attribute.rest.is_empty();
        while let Some(position) = attributes.others.iter().position(is_bare) {
            let attribute = attributes.others.remove(position);
            if self.applies(&attribute) {
                return Some(attribute.span);
            }
        }
        None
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
            self.report_attribute(&attribute, AttributeFault::Malformed);
            return None;
        };
        let value = read(self, &mut inside).ok()?;
        if !inside.is_empty() {
            self.unexpected(&inside, Expected::ClosingParenthesis);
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
            Ok(reader.matcher(inside, Expected::String)?.source)
        })
    }

    /// Reports the attributes that were not taken from `target`.
    pub(super) fn refuse_rest(&mut self, attributes: &mut Attributes, target: AttributeTarget) {
        for attribute in attributes.others.drain(..) {
            let name = attribute.name.as_str();
            let has_home = attribute.is_ours()
                || FOR_METHODS.contains(&name)
                || name == "cfg"
                || name == "derive";
            let fault =
                if has_home { AttributeFault::Misplaced(target) } else { AttributeFault::Unknown };
            self.report_attribute(&attribute, fault);
        }
    }

    /// Whether there is an attribute of this name that no `cfg_attr` removes.
    pub(super) fn has_applicable(&mut self, attributes: &mut Attributes, name: &str) -> bool {
        attributes.others.retain(|attribute| attribute.name != name || self.applies(attribute));
        attributes.has(name)
    }

    fn take(&mut self, attributes: &mut Attributes, name: &str) -> Option<Attribute> {
        self.has_applicable(attributes, name);
        let position = attributes.others.iter().position(|attribute| attribute.name == name)?;
        let first = attributes.others.remove(position);
        // The struct's settings and the lookaheads to yield to or fork on add up.
        if !matches!(name, "grammar" | "yield_to" | "fork") {
            for again in attributes.others.extract_if(.., |attribute| attribute.name == name) {
                self.report_attribute(&again, AttributeFault::Repeated);
            }
        }
        Some(first)
    }

    fn report_attribute(&mut self, attribute: &Attribute, fault: AttributeFault) {
        self.report(attribute.span, RustKind::Attribute { name: attribute.name.clone(), fault });
    }
}

/// Square brackets at the place of `brackets`.
fn with_contents(brackets: &Group, contents: impl IntoIterator<Item = TokenTree>) -> Group {
    let mut group = Group::new(Delimiter::Bracket, contents.into_iter().collect());
    group.set_span(brackets.span());
    group
}

/// Whether the parentheses of a lint attribute hold `unused`.
fn names_unused(list: &[TokenTree]) -> bool {
    let [TokenTree::Group(list)] = list else { return false };
    let mut lints = Cursor::flat(list.stream(), list.span());
    while !lints.at_word("unused") && lints.next().is_some() {}
    !lints.is_empty()
}
