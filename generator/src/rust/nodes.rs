//! `#[node(Name)]`, and the setting `nodes = name`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::names::is_reserved;
use super::{Read, Reader, needs_raw};
use crate::diagnostic::{Expected, NodeKind};
use crate::syntax::Name;
use proc_macro2::TokenTree;

impl Reader {
    /// Takes `#[node(Name)]`.
    pub(super) fn node(&mut self, attributes: &mut Attributes) -> Option<Name> {
        self.argument(attributes, "node", |reader, inside| reader.item_name(inside, Expected::Kind))
    }

    /// The name of an item that the macro is to declare.
    pub(super) fn item_name(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Name> {
        if let Some(TokenTree::Ident(ident)) = cursor.peek(0)
            && is_reserved(ident)
        {
            let word = ident.to_string();
            let can_be_raw = needs_raw(&word);
            return self.fail(ident.span(), NodeKind::Keyword { word, can_be_raw });
        }
        self.name(cursor, expected)
    }

    /// Checks the setting against the rest of the grammar, once all has been read.
    pub(super) fn check_nodes(&mut self) {
        let definition = &self.definition;
        match definition.options.nodes.clone() {
            Some(module) if module.text == definition.name.text => {
                self.definition.options.nodes = None;
                self.report_at(module.loc, NodeKind::ModuleIsStruct { name: module.text });
            }
            Some(module) if definition.outside_tokens => {
                self.report_at(module.loc, NodeKind::WithoutLexer);
            }
            None if self.source.header.is_some() && !self.settings_seen.contains(&"nodes") => {
                if let Some(loc) = definition.node_names().first().map(|name| name.loc) {
                    self.report_at(loc, NodeKind::WithoutSetting);
                }
            }
            _ => {}
        }
    }
}
