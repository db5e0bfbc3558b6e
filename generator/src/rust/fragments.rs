//! Keeps the fragments of a user's `macro_rules!` whole.
//!
//! With `1 + 1` for `$e`, `10 * $e` arrives with an invisible group around the sum. rustc honours
//! that group as long as the brackets around it pass through the macro untouched. But once the
//! macro has taken that level apart, rustc ignores the group and reads `10 * 1 + 1`. So at such a
//! level, and only there, a fragment gets parentheses.
//!
//! A fragment does not say what kind it is, so its tokens and its position have to tell.

use super::cursor::Cursor;
use super::outline::parse_all;
use super::positions::{Position, positions};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenTree};
use syn::Type;

/// One level of `tokens` that stand at `outer`, with parentheses around each fragment that needs them.
pub(super) fn keep_whole(tokens: Vec<TokenTree>, outer: Position) -> Vec<TokenTree> {
    if !tokens.iter().any(|token| as_fragment(token).is_some()) {
        return tokens;
    }
    let positions = positions(&tokens, outer);
    let mut cursor = Cursor::verbatim(tokens);
    let kept = positions.into_iter().filter_map(|position| {
        let changed = cursor.peek(0).and_then(as_fragment).and_then(|f| mend(f, position, &cursor));
        let token = cursor.next()?;
        Some(changed.map_or(token, TokenTree::Group))
    });
    kept.collect()
}

fn as_fragment(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

/// What replaces the `fragment` at the cursor; none if it is safe as it is.
fn mend(fragment: &Group, position: Position, cursor: &Cursor) -> Option<Group> {
    let inside = Vec::from_iter(fragment.stream());
    // In `x as $t << 2`, the shift would start generic arguments.
    if cursor.follows_word("as") && cursor.punct_at(1) == Some('<') {
        return Some(parenthesized(fragment));
    }
    if inside.len() <= 1 || takes_no_parentheses(&inside) {
        return None;
    }
    let is_torn = if position == Position::Type {
        // Only `dyn A + B` can be torn, and not as a generic argument.
        let has_plus =
            inside.iter().any(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == '+'));
        has_plus
            && !(stands_alone(cursor) || cursor.follows('<') || cursor.follows(','))
            && !matches!(parse_all(&inside), Some(Type::Path(_)))
    } else {
        match parse_all(&inside) {
            Some(Type::Path(_)) => return Some(with_turbofish(fragment, inside)),
            Some(Type::Macro(_)) => false,
            // A negative literal may be the end of a range pattern, which takes no parentheses.
            _ if is_negative_literal(&inside) => is_receiver(cursor),
            _ => !stands_alone(cursor) || continues_after_block(&inside),
        }
    };
    is_torn.then(|| parenthesized(fragment))
}

fn parenthesized(fragment: &Group) -> Group {
    let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
    // The macro's own span keeps `unused_parens` quiet.
    group.set_span(Span::call_site().located_at(fragment.span()));
    group
}

/// Whether the fragment is a lifetime, a visibility, a `let`, an item or the rest pattern `..`.
fn takes_no_parentheses(inside: &[TokenTree]) -> bool {
    let cursor = Cursor::verbatim(inside.to_vec());
    let ends_as_item = match inside.last() {
        Some(TokenTree::Punct(last)) => last.as_char() == ';',
        Some(TokenTree::Group(last)) if last.delimiter() == Delimiter::Brace => {
            let keywords = ["fn", "struct", "enum", "union", "trait", "impl", "mod", "extern"];
            let opens_item = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if keywords.iter().any(|keyword| word == keyword));
            inside.iter().take(2).any(opens_item) || cursor.at_word("macro_rules") || cursor.at('#')
        }
        _ => false,
    };
    let is_lifetime_or_rest = inside.len() == 2 && (cursor.at('\'') || cursor.at_pair('.', '.'));
    ends_as_item || is_lifetime_or_rest || cursor.at_word("pub") || cursor.at_word("let")
}

/// A `$p:path` may be `Wrapper<u8>` even in an expression, where tokens need `Wrapper::<u8>`.
fn with_turbofish(fragment: &Group, inside: Vec<TokenTree>) -> Group {
    let mut cursor = Cursor::verbatim(inside);
    let mut path = Vec::new();
    while !cursor.is_empty() {
        let start = cursor.position();
        if cursor.at('<') && matches!(cursor.behind(1), Some(TokenTree::Ident(_))) {
            path.extend(
                [Spacing::Joint, Spacing::Alone].map(|spacing| Punct::new(':', spacing).into()),
            );
        }
        if cursor.eat('<') {
            cursor.until_in_angles(&[]);
        }
        cursor.advance(1);
        path.extend(cursor.since(start));
    }
    let mut group = Group::new(Delimiter::None, path.into_iter().collect());
    group.set_span(fragment.span());
    group
}

/// Whether nothing beside the fragment could take a part of it.
fn stands_alone(cursor: &Cursor) -> bool {
    let separates = |token: Option<&TokenTree>| match token {
        None => true,
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), ',' | ';'),
        Some(_) => false,
    };
    separates(cursor.behind(1)) && separates(cursor.peek(1))
}

fn is_negative_literal(inside: &[TokenTree]) -> bool {
    matches!(inside, [TokenTree::Punct(sign), TokenTree::Literal(_)] if sign.as_char() == '-')
}

/// Whether a method or a field follows the fragment.
fn is_receiver(cursor: &Cursor) -> bool {
    cursor.punct_at(1) == Some('.') && cursor.punct_at(2) != Some('.')
}

/// Whether an operator or an index follows a block, as in `if a { 1 } else { 2 } + 3`. At the start
/// of a statement, Rust would end the expression with the block.
pub(super) fn continues_after_block(tokens: &[TokenTree]) -> bool {
    let mut cursor = Cursor::verbatim(tokens.to_vec());
    while let Some(token) = cursor.next() {
        let TokenTree::Group(group) = token else { continue };
        let continues = cursor.punct_at(0).is_some_and(|punct| !"#'".contains(punct))
            || cursor.at_word("as")
            || cursor.at_group(0, Delimiter::Bracket);
        if continues && group.delimiter() == Delimiter::Brace {
            return true;
        }
    }
    false
}
