//! Types and `where` clauses. syn says where they end, and finds their elided lifetimes.

use super::cursor::Cursor;
use super::outline::parse_start;
use super::positions::Position;
use super::{Read, Reader, fragments};
use crate::diagnostic::{Expected, RustKind};
use crate::syntax::{Parameter, WrittenType};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{GenericArgument, Lifetime, Path, PathArguments, Type, TypeParamBound};

impl Reader {
    /// `: Type`, if it is there. It may name the types of `parameters`.
    pub(super) fn maybe_type(
        &mut self,
        cursor: &mut Cursor,
        parameters: &[Parameter],
    ) -> Read<Option<WrittenType>> {
        if cursor.at_pair('-', '>') {
            self.report(cursor.span(), RustKind::ArrowBeforeType);
            cursor.advance(2);
        } else if !cursor.eat(':') {
            return Ok(None);
        }
        let tokens = self.type_tokens(cursor)?;
        let code = self.code(tokens, Position::Type, parameters, &TokenStream::new())?;
        let mut words = Vec::new();
        spell(self.source.code[code.id].tokens.clone(), &mut words);
        Ok(Some(WrittenType { code, words }))
    }

    /// The tokens of a type, of which there is at least one.
    pub(super) fn type_tokens(&mut self, cursor: &mut Cursor) -> Read<Vec<TokenTree>> {
        let start = cursor.position();
        let ty = self.typelike::<Type>(cursor, &['=', ','])?;
        let tokens = cursor.since(start);
        match tokens.last() {
            None => return self.expected(cursor, Expected::Type),
            Some(TokenTree::Punct(last))
                if ty.is_none() && !matches!(last.as_char(), '>' | '!') =>
            {
                return self.expected(cursor, Expected::RestOfType);
            }
            Some(_) => {}
        }
        match ty.as_ref().and_then(elided_lifetime) {
            Some(span) => self.fail(span, RustKind::ElidedLifetime),
            None => Ok(tokens),
        }
    }

    /// Passes a type or a `where` clause, which ends at the latest before a `;`, a body in braces,
    /// or one of `ends`. Gives no tree for what syn cannot read, which is rustc's to judge.
    pub(super) fn typelike<T: Parse>(
        &mut self,
        cursor: &mut Cursor,
        ends: &[char],
    ) -> Read<Option<T>> {
        let start = cursor.position();
        cursor.until(|cursor| cursor.punct_at(0).is_some_and(|punct| ends.contains(&punct)));
        let end = cursor.position();
        let parsed = parse_start::<T>(&cursor.since(start));
        if let Some((tree, length)) = parsed {
            cursor.rewind(start + length);
            // If it ends early before a declaration or a string, a `;` or a `=` is missing.
            if cursor.position() == end || cursor.at_declaration() || cursor.literal().is_some() {
                return Ok(Some(tree));
            }
        }
        cursor.rewind(start);
        self.pass_unparsed(cursor, end).map(|()| None)
    }

    /// Goes to `end`, or to a declaration before it, and checks that `<` and `>` pair up.
    fn pass_unparsed(&mut self, cursor: &mut Cursor, end: usize) -> Read<()> {
        let mut open = Vec::new();
        while cursor.position() < end && (!cursor.at_declaration() || cursor.follows('\'')) {
            match cursor.punct_at(0) {
                Some('-') if cursor.at_pair('-', '>') => cursor.advance(1),
                Some('<') => open.push(cursor.span()),
                Some('>') if open.pop().is_none() => {
                    return self.fail(cursor.span(), RustKind::UnopenedAngle);
                }
                _ => {}
            }
            cursor.advance(1);
        }
        open.pop().map_or(Ok(()), |unclosed| self.fail(unclosed, RustKind::UnclosedAngle))
    }
}

/// The first `&` without a lifetime, or `'_`. In `fn(&str)` and `Fn(&str)`, Rust allows them.
fn elided_lifetime(ty: &Type) -> Option<Span> {
    match ty {
        Type::Reference(reference) => match &reference.lifetime {
            None => Some(reference.and_token.span),
            Some(lifetime) => placeholder(lifetime).or_else(|| elided_lifetime(&reference.elem)),
        },
        Type::Array(array) => elided_lifetime(&array.elem),
        Type::Group(group) => elided_lifetime(&group.elem),
        Type::Paren(parenthesized) => elided_lifetime(&parenthesized.elem),
        Type::Ptr(pointer) => elided_lifetime(&pointer.elem),
        Type::Slice(slice) => elided_lifetime(&slice.elem),
        Type::Tuple(tuple) => tuple.elems.iter().find_map(elided_lifetime),
        Type::Path(path) => {
            let in_qualifier = path.qself.as_ref().and_then(|qself| elided_lifetime(&qself.ty));
            in_qualifier.or_else(|| elided_in_path(&path.path))
        }
        Type::TraitObject(object) => object.bounds.iter().find_map(|bound| match bound {
            TypeParamBound::Trait(bound) => elided_in_path(&bound.path),
            TypeParamBound::Lifetime(lifetime) => placeholder(lifetime),
            _ => None,
        }),
        _ => None,
    }
}

fn elided_in_path(path: &Path) -> Option<Span> {
    path.segments.iter().find_map(|segment| {
        let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
        arguments.args.iter().find_map(|argument| match argument {
            GenericArgument::Lifetime(lifetime) => placeholder(lifetime),
            GenericArgument::Type(ty) => elided_lifetime(ty),
            GenericArgument::AssocType(binding) => elided_lifetime(&binding.ty),
            _ => None,
        })
    })
}

fn placeholder(lifetime: &Lifetime) -> Option<Span> {
    (lifetime.ident == "_").then_some(lifetime.apostrophe)
}

/// Adds the text of each token. Fragments get their parentheses at every depth, so that
/// `[u8; 2 * $e]` with `1 + 1` for `$e` is not spelt as `[u8; 2 * 1 + 1]` is.
fn spell(tokens: impl IntoIterator<Item = TokenTree>, words: &mut Vec<String>) {
    for token in tokens {
        let TokenTree::Group(group) = token else {
            words.push(token.to_string());
            continue;
        };
        let brackets = match group.delimiter() {
            Delimiter::Parenthesis => Some(("(", ")")),
            Delimiter::Brace => Some(("{", "}")),
            Delimiter::Bracket => Some(("[", "]")),
            Delimiter::None => None,
        };
        words.extend(brackets.map(|pair| pair.0.into()));
        spell(fragments::keep_whole(Vec::from_iter(group.stream()), Position::Type), words);
        words.extend(brackets.map(|pair| pair.1.into()));
    }
}
