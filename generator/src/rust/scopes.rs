//! Finds where a piece of Rust uses a type parameter of its rule, or `Self`.
//!
//! The macro substitutes a type for each such use. Not every token of that name is one: in
//! `Box<dyn Iterator<Item = Item>>` only the second `Item` is, and in `|Item| node.Item + Item`
//! none is. The reader replaces each use by a [`placeholder`], once for all instances of the rule.

use super::cursor::Cursor;
use super::names::unraw;
use super::positions::{Position, item_body, positions};
use super::{find_word, fragments};
use crate::syntax::placeholder;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

/// The macros of the standard library that take expressions and patterns. In any other macro,
/// a lone name may be a type.
const VALUE_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq \
    debug_assert_ne eprint eprintln format format_args matches panic print println todo \
    unimplemented unreachable vec write writeln";

/// A piece of Rust with placeholders for one name.
pub(super) struct Marked {
    pub tokens: Vec<TokenTree>,
    /// Whether the name also stands where it may construct the type, as in `T(1)` or `T { x }`.
    /// It may as well be a function or a constant from outside there. Only rustc can tell.
    pub may_construct: bool,
}

/// Replaces the uses of the type `name` in `tokens`, which stand at `outer`.
pub(super) fn mark(tokens: Vec<TokenTree>, outer: Position, name: &str) -> Marked {
    let mut scope = Scope { name, is_variable: false, is_value: false };
    let mut marked = scope.level(&tokens, outer, false);
    // A use in a macro call may have come before the binding that shows it to be a variable.
    if scope.is_variable {
        marked = scope.level(&tokens, outer, false);
    }
    Marked { tokens: marked.unwrap_or(tokens), may_construct: scope.is_value && !scope.is_variable }
}

struct Scope<'a> {
    name: &'a str,
    /// Whether a pattern binds the name.
    is_variable: bool,
    /// Whether the name stands where a value does.
    is_value: bool,
}

impl Scope<'_> {
    /// One level of brackets with its uses replaced; none if it has none, and so stays untouched.
    fn level(
        &mut self,
        tokens: &[TokenTree],
        outer: Position,
        in_macro: bool,
    ) -> Option<Vec<TokenTree>> {
        let mut cursor = Cursor::verbatim(tokens.to_vec());
        if outer == Position::Expression && self.is_redeclared(&mut cursor.clone()) {
            self.is_value = true;
            return None;
        }
        let positions = positions(tokens, outer);
        let mut marked = None;
        while let Some(token) = cursor.peek(0).cloned() {
            if self.pass_shadowing_item(&mut cursor) {
                continue;
            }
            let position = positions[cursor.position()];
            let replacement = match token {
                TokenTree::Ident(ident) if self.is_name(&ident) => self
                    .is_use(&cursor, position, in_macro)
                    .then(|| Ident::new(&placeholder(self.name), ident.span()).into()),
                TokenTree::Group(group) if !cursor.follows('#') => {
                    self.group(&group, position, may_take_types(&cursor).unwrap_or(in_macro))
                }
                _ => None,
            };
            if let Some(replacement) = replacement {
                marked.get_or_insert_with(|| tokens.to_vec())[cursor.position()] = replacement;
            }
            cursor.advance(1);
        }
        marked
    }

    fn group(&mut self, group: &Group, position: Position, in_macro: bool) -> Option<TokenTree> {
        let marked = self.level(&Vec::from_iter(group.stream()), position, in_macro)?;
        let inside = fragments::keep_whole(marked, position);
        let mut rebuilt = Group::new(group.delimiter(), inside.into_iter().collect());
        rebuilt.set_span(group.span());
        Some(rebuilt.into())
    }

    fn is_name(&self, ident: &Ident) -> bool {
        unraw(ident) == self.name
    }

    /// Whether the name at the cursor means the type.
    fn is_use(&mut self, cursor: &Cursor, position: Position, in_macro: bool) -> bool {
        let is_member =
            cursor.follows_pair(':', ':') || cursor.follows('.') && !cursor.follows_pair('.', '.');
        let is_macro = cursor.punct_at(1) == Some('!') && cursor.punct_at(2) != Some('=');
        if is_member || is_macro || cursor.follows('\'') || cursor.follows('$') {
            return false;
        }
        if cursor.pair_at(1, ':', ':') {
            return cursor.punct_at(3) != Some('<');
        }
        let next = cursor.punct_at(1);
        let has_fields =
            cursor.at_group(1, Delimiter::Parenthesis) || cursor.at_group(1, Delimiter::Brace);
        match position {
            Position::Type => {
                let is_declared = cursor.follows_word("fn") || cursor.follows_word("type");
                let is_binding = next == Some('=') && (cursor.follows('<') || cursor.follows(','));
                // `Self: Trait` is a bound. Any other name before `:` is a field, a function's
                // parameter or an associated type.
                let is_label =
                    next == Some(':') && self.name != "Self" && !cursor.follows_word("where");
                !(is_declared || is_binding || is_label || next == Some('<'))
            }
            Position::Variants | Position::Members => false,
            Position::Pattern if !(has_fields || in_macro && cursor.pair_at(1, '=', '>')) => {
                self.is_variable = true;
                false
            }
            _ if next == Some(':') || next == Some('=') && !cursor.pair_at(1, '=', '>') => false,
            _ if in_macro && !self.is_variable && !has_fields && next != Some('.') => true,
            _ => {
                self.is_value = true;
                false
            }
        }
    }

    /// Whether a block declares or imports a type of this name, which hides ours in all of it.
    fn is_redeclared(&self, block: &mut Cursor) -> bool {
        while let Some(token) = block.next() {
            let TokenTree::Ident(word) = token else { continue };
            let declares = match word.to_string().as_str() {
                "struct" | "enum" | "union" | "trait" | "type" | "mod" => {
                    matches!(block.peek(0), Some(TokenTree::Ident(name)) if self.is_name(name))
                }
                "use" => find_word(block.until_semicolon(), self.name).is_some(),
                _ => false,
            };
            if declares {
                return true;
            }
        }
        false
    }

    /// Passes an item in which the name means something else, such as `fn id<T>(x: T) -> T { x }`.
    fn pass_shadowing_item(&self, cursor: &mut Cursor) -> bool {
        if item_body(cursor).is_none() {
            return false;
        }
        let start = cursor.position();
        let has_own_self = !cursor.at_word("fn") && !cursor.at_word("type");
        cursor.advance(if cursor.at_word("impl") { 1 } else { 2 });
        let mut shadows = self.name == "Self" && has_own_self;
        let mut has_parameter = cursor.eat('<');
        while has_parameter {
            shadows |= matches!(cursor.peek(0), Some(TokenTree::Ident(name)) if self.is_name(name))
                || cursor.at_word("const") && cursor.word_at(1).as_deref() == Some(self.name);
            cursor.until_in_angles(&[',']);
            has_parameter = cursor.eat(',');
        }
        if shadows {
            cursor.until(|_| false);
            cursor.advance(1);
        } else {
            cursor.rewind(start);
        }
        shadows
    }
}

/// If the group at the cursor belongs to a macro, whether a lone name in it may be a type.
fn may_take_types(cursor: &Cursor) -> Option<bool> {
    if matches!(cursor.behind(3), Some(TokenTree::Ident(word)) if word == "macro_rules") {
        return Some(true);
    }
    let name = cursor.behind(2).filter(|_| cursor.at_macro_arguments())?.to_string();
    Some(!VALUE_MACROS.split(' ').any(|known| known == name))
}
