//! The struct that opens a grammar, and its `#[grammar(...)]`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::outline::parse_all;
use super::positions::Position;
use super::{Driver, Read, Reader, fragments};
use crate::diagnostic::{AttributeTarget, Expected, RustKind, Subject};
use crate::syntax::{Algorithm, Loc, SETTINGS};
use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use syn::{GenericParam, Lit, WhereClause};

/// The struct, taken apart as far as writing an `impl` needs.
pub struct Header {
    /// The whole declaration, without our own attribute.
    pub item: TokenStream,
    /// Its `cfg` and lint attributes, which hold for all that is emitted.
    pub shared_attributes: TokenStream,
    /// Whether it is `#[deprecated]`, under any condition.
    pub is_deprecated: bool,
    /// Its visibility.
    pub visibility: TokenStream,
    /// Its name.
    pub name: Ident,
    /// Its generic parameters, but for those that a `#[cfg]` removes.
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
        self.subject = Subject::Struct;
        cursor.next();
        let Some(TokenTree::Ident(name)) = cursor.peek(0).cloned() else {
            return self.expected(cursor, Expected::StructName);
        };
        self.definition.name = self.name(cursor, Expected::StructName)?;
        let generics = self.generics(cursor)?;
        cursor.group(Delimiter::Parenthesis);
        let where_clause = self.where_clause(cursor)?;
        let braced = cursor.group(Delimiter::Brace).is_some();
        let mut declaration = fragments::keep_whole(cursor.since(start), Position::Type);
        if !braced {
            self.semicolon(cursor).ok();
            declaration.push(Punct::new(';', Spacing::Alone).into());
        }

        while attributes.has("grammar") {
            self.argument(&mut attributes, "grammar", Self::settings);
        }
        let is_deprecated = attributes.has("deprecated");
        self.definition.docs = std::mem::take(&mut attributes.docs);
        self.definition.allow_unused = attributes.allow_unused;
        let mut shared_attributes = attributes.lints.clone();
        let mut item =
            TokenStream::from_iter([attributes.doc_tokens.clone(), attributes.lints.clone()]);
        for attribute in attributes.others.extract_if(.., |attribute| !attribute.is_ours()) {
            if attribute.name == "cfg" {
                shared_attributes.extend(attribute.tokens());
            }
            item.extend(attribute.tokens());
        }
        self.refuse_rest(&mut attributes, AttributeTarget::Struct);
        let visibility = TokenStream::from_iter(visibility);
        item.extend(visibility.clone().into_iter().chain(declaration));
        self.source.header = Some(Header {
            item,
            shared_attributes,
            is_deprecated,
            visibility,
            name,
            generics,
            where_clause,
        });
        Ok(())
    }

    fn generics(&mut self, cursor: &mut Cursor) -> Read<Vec<GenericParameter>> {
        let mut generics = Vec::new();
        if !cursor.eat('<') {
            return Ok(generics);
        }
        while !cursor.eat('>') {
            let mut attributes = self.attributes(cursor)?;
            let declaration = cursor.until_in_angles(&[',', '=']);
            let Some(name) = parameter_name(&declaration) else {
                return self.expected(cursor, Expected::GenericParameter);
            };
            let _default = cursor.until_in_angles(&[',']);
            cursor.eat(',');
            if !self.is_configured_out(&mut attributes) {
                let declaration = [attributes.lints, self.detached_type(declaration)?];
                generics.push(GenericParameter {
                    declaration: TokenStream::from_iter(declaration),
                    name,
                });
            }
        }
        Ok(generics)
    }

    fn where_clause(&mut self, cursor: &mut Cursor) -> Read<TokenStream> {
        let start = cursor.position();
        if cursor.at_word("where") {
            self.typelike::<WhereClause>(cursor, &[])?;
        }
        self.detached_type(cursor.since(start))
    }

    fn settings(&mut self, cursor: &mut Cursor) -> Read<()> {
        // A `$setting:meta` holds both a key and its value.
        let span = cursor.span();
        let cursor = &mut Cursor::flat(cursor.rest().into_iter().collect(), span);
        while !cursor.is_empty() {
            if self.setting(cursor).is_err() {
                while !cursor.at(',') && cursor.next().is_some() {}
            }
            if !cursor.is_empty() {
                self.punct(cursor, ',', Expected::Comma)?;
            }
        }
        Ok(())
    }

    fn setting(&mut self, cursor: &mut Cursor) -> Read<()> {
        let span = cursor.span();
        let key = self.choice(cursor, Expected::Setting, &SETTINGS)?;
        if self.settings_seen.contains(&key) {
            return self.fail(span, RustKind::SettingRepeated { key });
        }
        self.settings_seen.push(key);
        if key != "ignore_case" {
            self.punct(cursor, '=', Expected::EqualsAndValue)?;
        }
        match key {
            "ignore_case" => self.definition.options.ignore_case = true,
            "algorithm" => {
                let name =
                    self.choice(cursor, Expected::Algorithm, &Algorithm::ALL.map(Algorithm::name))?;
                self.definition.options.algorithm = Algorithm::named(name).unwrap_or_default();
            }
            "driver" => {
                let direct =
                    self.choice(cursor, Expected::Driver, &["tables", "direct"])? == "direct";
                self.source.driver = Some(if direct { Driver::Direct } else { Driver::Tables });
            }
            "nodes" => {
                self.definition.options.nodes = Some(self.item_name(cursor, Expected::Module)?);
            }
            "shift_reduce" => self.definition.options.shift_reduce = Some(self.count(cursor)?),
            "reduce_reduce" => self.definition.options.reduce_reduce = Some(self.count(cursor)?),
            _ => {
                let path = cursor.until(|cursor| cursor.at(','));
                if matches!(path.first(), None | Some(TokenTree::Literal(_))) {
                    return self.fail(cursor.previous_span(), RustKind::CratePath);
                }
                self.source.crate_path = Some(path.into_iter().collect());
            }
        }
        Ok(())
    }

    fn choice(
        &mut self,
        cursor: &mut Cursor,
        expected: Expected,
        choices: &[&'static str],
    ) -> Read<&'static str> {
        let found = cursor.describe().unwrap_or_default();
        if let Some(choice) = choices.iter().find(|choice| **choice == found) {
            cursor.next();
            return Ok(choice);
        }
        self.expected(cursor, expected)
    }

    fn count(&mut self, cursor: &mut Cursor) -> Read<(usize, Loc)> {
        let count = match cursor.literal() {
            Some(Lit::Int(count)) => count.base10_parse().ok(),
            _ => None,
        };
        let Some(count) = count else { return self.expected(cursor, Expected::ConflictCount) };
        let loc = self.loc(cursor.span(), cursor.span());
        cursor.next();
        Ok((count, loc))
    }
}

/// The name that a generic parameter declares, as it is written among arguments.
fn parameter_name(declaration: &[TokenTree]) -> Option<TokenStream> {
    // Bounds that syn cannot read are rustc's to judge.
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ':');
    let without_bounds = declaration.split(is_colon).next()?;
    let parameter = parse_all(declaration).or_else(|| parse_all(without_bounds))?;
    let name = match parameter {
        GenericParam::Lifetime(_) => declaration.get(..2),
        GenericParam::Type(_) => declaration.get(..1),
        GenericParam::Const(_) => declaration.get(1..2),
    };
    Some(name?.iter().cloned().collect())
}
