//! Tells for each token of a piece of Rust whether it stands in a type, a pattern or an expression.
//!
//! Actions are never parsed, so this goes by the tokens nearby. For example:
//!
//! ```text
//! |count: Wide| Pair { first: count as u8 }
//!  PPPPPP TTTT  EEEE   EEEEEE EEEEE EE TT
//! ```
//!
//! It looks at one level of brackets at a time. A group's position is that of its contents.

use super::cursor::Cursor;
use proc_macro2::{Delimiter, TokenTree};

/// What a token is a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// A type. The head of an item and the fields of a struct count as one.
    Type,
    Pattern,
    /// An expression, or the statements of a block.
    Expression,
    /// The body of an `enum`.
    Variants,
    /// The body of an `impl` or a `trait`.
    Members,
}

/// The position of each of `tokens`, which together stand at `outer`.
pub(super) fn positions(tokens: &[TokenTree], outer: Position) -> Vec<Position> {
    let mut cursor = Cursor::verbatim(tokens.to_vec());
    match outer {
        Position::Type => in_type(&mut cursor, tokens.len()),
        // A pattern holds types as an expression does, as in `Wrap::<T>(x)`.
        Position::Pattern => {
            let in_pattern = |position| if position == Position::Type { position } else { outer };
            in_expression(&mut cursor).into_iter().map(in_pattern).collect()
        }
        Position::Variants => {
            let is_fields = |token: &TokenTree| matches!(token, TokenTree::Group(_));
            tokens
                .iter()
                .map(|token| if is_fields(token) { Position::Type } else { outer })
                .collect()
        }
        Position::Expression | Position::Members => in_expression(&mut cursor),
    }
}

/// If an item that may have generic parameters starts here, the position of what is in its braces.
pub(super) fn item_body(cursor: &Cursor) -> Option<Position> {
    let is_named = cursor.word_at(1).is_some_and(|name| !["as", "in", "if"].contains(&&*name));
    match cursor.word()?.as_str() {
        "impl" | "trait" => Some(Position::Members),
        "fn" if is_named => Some(Position::Expression),
        "struct" | "union" | "type" if is_named => Some(Position::Type),
        "enum" => Some(Position::Variants),
        _ => None,
    }
}

/// Goes through a type as far as `end`. The length of an array and a constant in braces are
/// expressions.
fn in_type(cursor: &mut Cursor, end: usize) -> Vec<Position> {
    let mut found = Vec::new();
    while cursor.position() < end {
        if cursor.at(';') {
            found.extend(in_expression(&mut Cursor::verbatim(cursor.rest())));
            break;
        }
        let is_constant = cursor.at_group(0, Delimiter::Brace) && !cursor.at_macro_arguments();
        found.push(if is_constant { Position::Expression } else { Position::Type });
        cursor.advance(1);
    }
    found
}

fn in_expression(cursor: &mut Cursor) -> Vec<Position> {
    while !cursor.is_empty() && !cursor.at_arrow() {
        cursor.advance(1);
    }
    let is_match_arms = !cursor.is_empty();
    cursor.rewind(0);

    let mut found = Vec::new();
    let mut current = if is_match_arms { Position::Pattern } else { Position::Expression };
    let mut in_closure_parameters = false;
    while !cursor.is_empty() {
        let start = cursor.position();
        let body = item_body(cursor);
        match body {
            Some(_) => _ = cursor.until(|_| false),
            None => pass_type(cursor, in_closure_parameters),
        }
        let end = cursor.position();
        if end > start {
            cursor.rewind(start);
            found.extend(in_type(cursor, end));
            if let Some(body) = body.filter(|_| cursor.at_group(0, Delimiter::Brace)) {
                found.push(body);
                cursor.advance(1);
            }
            continue;
        }

        let is_or = !in_closure_parameters && cursor.at_pair('|', '|');
        let length = if is_or { 2 } else { 1 };
        found.extend(std::iter::repeat_n(current, length));
        if cursor.at('|') && !is_or {
            if in_closure_parameters {
                in_closure_parameters = false;
                current = Position::Expression;
            } else if current == Position::Expression && !cursor.follows_operand() {
                in_closure_parameters = true;
                current = Position::Pattern;
            }
        } else if is_match_arms && ends_arm(cursor)
            || cursor.at_word("let")
            || cursor.at_word("for")
        {
            current = Position::Pattern;
        } else if cursor.at('=') || cursor.at(';') || cursor.at_word("in") || cursor.at_word("if") {
            current = Position::Expression;
        }
        cursor.advance(length);
    }
    found
}

fn ends_arm(cursor: &Cursor) -> bool {
    cursor.at(',') || cursor.follows_pair('=', '>') && cursor.at_group(0, Delimiter::Brace)
}

/// Passes the type that starts here in an expression, if one does.
fn pass_type(cursor: &mut Cursor, in_closure_parameters: bool) {
    let follows_colon = cursor.follows(':') && !cursor.follows_pair(':', ':') && !cursor.at(':');
    let is_annotated = follows_colon && (in_closure_parameters || !follows_field_or_label(cursor));
    if is_annotated || cursor.follows_word("as") || cursor.follows_pair('-', '>') {
        while continues_type(cursor) {
            if !pass_angles(cursor) {
                cursor.advance(if cursor.at_pair('-', '>') { 2 } else { 1 });
            }
        }
    } else if cursor.at('<') && !is_operator(cursor) {
        // `f::<T>` or `<T as Trait>::f`
        pass_angles(cursor);
    }
}

/// Whether the `:` behind the cursor is as in `Point { x: 1 }` or `'outer: loop`.
fn follows_field_or_label(cursor: &Cursor) -> bool {
    match cursor.behind(3) {
        None => true,
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), ',' | '\''),
        Some(TokenTree::Group(attribute)) => attribute.delimiter() == Delimiter::Bracket,
        Some(_) => false,
    }
}

/// Whether the `<` at the cursor compares or shifts. After a block, a statement may start with it.
fn is_operator(cursor: &Cursor) -> bool {
    let follows_block = matches!(cursor.behind(1),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
    cursor.follows_operand() && !follows_block || cursor.ends_pair('<', '<')
}

fn continues_type(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        None => false,
        Some(TokenTree::Group(group)) => {
            group.delimiter() != Delimiter::Brace || cursor.at_macro_arguments()
        }
        Some(TokenTree::Ident(word)) => word != "if" && word != "else",
        Some(TokenTree::Literal(_)) => cursor.follows_word("extern"),
        Some(TokenTree::Punct(punct)) => match punct.as_char() {
            ':' | '\'' => true,
            '<' => {
                !cursor.at_pair('<', '=') && !matches!(cursor.behind(1), Some(TokenTree::Group(_)))
            }
            '!' => !cursor.at_pair('!', '='),
            '-' => cursor.at_pair('-', '>'),
            // After a whole type these are operators, as in `x as u8 & MASK`.
            '&' | '*' => !cursor.follows_operand(),
            _ => false,
        },
    }
}

/// Passes `<...>`, if it starts here and is closed.
fn pass_angles(cursor: &mut Cursor) -> bool {
    let start = cursor.position();
    if cursor.eat('<') {
        cursor.until_in_angles(&[]);
        if cursor.eat('>') {
            return true;
        }
    }
    cursor.rewind(start);
    false
}
