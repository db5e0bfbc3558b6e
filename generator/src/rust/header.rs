//! The struct that opens a grammar, and its `#[grammar(...)]`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Driver, Read, Reader, Reported};
use crate::diagnostic::listed;
use crate::syntax::{Algorithm, Loc};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// The struct, taken apart as far as writing an `impl` needs.
pub struct Header {
    /// The whole declaration, without our own attribute.
    pub item: TokenStream,
    /// Its `cfg` and lint attributes, which hold for all that is emitted.
    pub shared_attributes: TokenStream,
    /// Its name.
    pub name: Ident,
    /// Its generic parameters.
    pub generics: Vec<GenericParameter>,
    /// `where` and its predicates, if it has them.
    pub where_clause: TokenStream,
}

/// A lifetime, type or const parameter.
pub struct GenericParameter {
    /// With its bounds, without its default.
    pub declaration: TokenStream,
    /// As an argument.
    pub name: TokenStream,
}

const SETTINGS: [&str; 6] =
    ["algorithm", "ignore_case", "shift_reduce", "reduce_reduce", "driver", "crate"];

impl Reader {
    /// Reads from `struct` on.
    pub(super) fn header(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
        visibility: Vec<TokenTree>,
    ) -> Read<()> {
        let start = cursor.position();
        self.has_struct = true;
        cursor.next();
        let Some(TokenTree::Ident(name)) = cursor.peek(0).cloned() else {
            return self.expected(cursor, "the struct's name");
        };
        self.definition.name = self.name(cursor, "the struct's name")?;
        let generics = self.generics(cursor)?;
        cursor.group(Delimiter::Parenthesis);
        let mut where_clause = TokenStream::new();
        if cursor.at_word("where") {
            where_clause.extend(cursor.until(|cursor| cursor.at_group(0, Delimiter::Brace)));
        }
        let braced = cursor.group(Delimiter::Brace).is_some();
        let mut declaration = [visibility, cursor.since(start)].concat();
        if !braced {
            self.semicolon(cursor).ok();
            declaration.push(proc_macro2::Punct::new(';', proc_macro2::Spacing::Alone).into());
        }

        while attributes.others.iter().any(|attribute| attribute.name == "grammar") {
            self.argument(&mut attributes, "grammar", Self::settings);
        }
        self.definition.docs = std::mem::take(&mut attributes.docs);
        self.definition.allow_unused = attributes.allow_unused;
        let mut shared_attributes = attributes.lints.clone();
        let mut item =
            TokenStream::from_iter([attributes.doc_tokens.clone(), attributes.lints.clone()]);
        for attribute in attributes.others.extract_if(.., |attribute| !attribute.is_ours()) {
            if attribute.name == "cfg" {
                shared_attributes.extend(attribute.tokens.iter().cloned());
            }
            item.extend(attribute.tokens);
        }
        self.refuse_rest(&mut attributes, "the struct");
        item.extend(declaration);
        self.source.header = Some(Header { item, shared_attributes, name, generics, where_clause });
        Ok(())
    }

    fn generics(&mut self, cursor: &mut Cursor) -> Read<Vec<GenericParameter>> {
        let mut generics = Vec::new();
        if !cursor.eat('<') {
            return Ok(generics);
        }
        while !cursor.eat('>') {
            self.attributes(cursor)?;
            let declaration = cursor.until(|c| matches!(c.punct_at(0), Some(',' | '>' | '=')));
            let name = match &declaration[..] {
                [TokenTree::Punct(_), TokenTree::Ident(_), ..] => &declaration[..2],
                [TokenTree::Ident(word), TokenTree::Ident(_), ..] if word == "const" => {
                    &declaration[1..2]
                }
                [TokenTree::Ident(_), ..] => &declaration[..1],
                _ => return self.expected(cursor, "a generic parameter or `>`"),
            };
            let name = name.iter().cloned().collect();
            generics
                .push(GenericParameter { declaration: declaration.into_iter().collect(), name });
            cursor.until(|cursor| cursor.at(',') || cursor.at('>'));
            cursor.eat(',');
        }
        Ok(generics)
    }

    fn settings(&mut self, cursor: &mut Cursor) -> Read<()> {
        while !cursor.is_empty() {
            if self.setting(cursor).is_err() {
                while !cursor.at(',') && cursor.next().is_some() {}
            }
            if !cursor.is_empty() {
                self.punct(cursor, ',', "`,`")?;
            }
        }
        Ok(())
    }

    fn setting(&mut self, cursor: &mut Cursor) -> Read<()> {
        let span = cursor.span();
        let key = self.choice(cursor, "setting", &SETTINGS)?;
        if self.settings_seen.contains(&key) {
            return self.fail(span, format!("`{key}` is set twice"), "remove one of the two");
        }
        self.settings_seen.push(key);
        if key != "ignore_case" {
            self.punct(cursor, '=', "`=` and a value")?;
        }
        match key {
            "ignore_case" => self.definition.options.ignore_case = true,
            "algorithm" => {
                let name =
                    self.choice(cursor, "algorithm", &Algorithm::ALL.map(Algorithm::name))?;
                self.definition.options.algorithm = Algorithm::named(name).unwrap_or_default();
            }
            "driver" => {
                let direct = self.choice(cursor, "driver", &["tables", "direct"])? == "direct";
                self.source.driver = Some(if direct { Driver::Direct } else { Driver::Tables });
            }
            "shift_reduce" => self.definition.options.shift_reduce = Some(self.count(cursor)?),
            "reduce_reduce" => self.definition.options.reduce_reduce = Some(self.count(cursor)?),
            _ => {
                let path = cursor.until(|cursor| cursor.at(','));
                if matches!(path.first(), None | Some(TokenTree::Literal(_))) {
                    let help = "write it without quotes, as in `crate = ::parsing`";
                    return self.fail(
                        cursor.previous_span(),
                        "expected the path of the crate",
                        help,
                    );
                }
                self.source.crate_path = Some(path.into_iter().collect());
            }
        }
        Ok(())
    }

    fn choice(
        &mut self,
        cursor: &mut Cursor,
        kind: &str,
        choices: &[&'static str],
    ) -> Read<&'static str> {
        let found = cursor.describe().unwrap_or_default();
        if let Some(choice) = choices.iter().find(|choice| **choice == found) {
            cursor.next();
            return Ok(choice);
        }
        self.unexpected(
            cursor,
            &format!("the name of {} {kind}", if kind == "algorithm" { "an" } else { "a" }),
        );
        self.help(format!("the {kind}s are {}", listed(choices)));
        Err(Reported)
    }

    fn count(&mut self, cursor: &mut Cursor) -> Read<(usize, Loc)> {
        let Some(count) = cursor.describe().and_then(|digits| digits.replace('_', "").parse().ok())
        else {
            return self.expected(cursor, "the exact number of conflicts to accept");
        };
        let loc = self.loc(cursor.span(), cursor.span());
        cursor.next();
        Ok((count, loc))
    }
}
