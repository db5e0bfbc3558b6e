//! A position in one level of a token stream.

use super::names::is_reserved;
use super::outline::parse_start;
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::{Lit, Visibility};

#[derive(Clone)]
pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    position: usize,
    /// Stands in for a token where there is none.
    outer: Span,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, outer: Span) -> Self {
        let mut tokens = Vec::new();
        unwrap_fragments(stream, &mut tokens);
        Self { tokens, position: 0, outer }
    }

    /// A cursor over exactly these tokens, with no invisible group opened.
    pub(super) fn verbatim(tokens: Vec<TokenTree>) -> Self {
        Self { tokens, position: 0, outer: Span::call_site() }
    }

    /// The tokens of a stream with every invisible group opened, as `#[$meta]` needs.
    pub(super) fn flat(stream: TokenStream, outer: Span) -> Self {
        let mut tokens = Vec::new();
        let mut pending = vec![stream.into_iter()];
        while let Some(level) = pending.last_mut() {
            match level.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    pending.push(group.stream().into_iter());
                }
                Some(token) => tokens.push(token),
                None => _ = pending.pop(),
            }
        }
        Self { tokens, position: 0, outer }
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub(super) fn next(&mut self) -> Option<TokenTree> {
        let token = self.peek(0).cloned()?;
        self.position += 1;
        Some(token)
    }

    pub(super) fn advance(&mut self, count: usize) {
        self.position = self.tokens.len().min(self.position + count);
    }

    /// The token so many places back; 1 is the one passed last.
    pub(super) fn behind(&self, places: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position.checked_sub(places)?)
    }

    /// The tokens passed since `start`.
    pub(super) fn since(&self, start: usize) -> Vec<TokenTree> {
        self.tokens[start..self.position].to_vec()
    }

    /// The identifiers and literals passed since `start`, and those directly inside braces.
    pub(super) fn names_since(&self, start: usize) -> Vec<String> {
        let opened = self.since(start).into_iter().flat_map(|token| match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => group.stream(),
            other => other.into(),
        });
        let names =
            opened.filter(|token| !matches!(token, TokenTree::Group(_) | TokenTree::Punct(_)));
        names.map(|name| name.to_string()).collect()
    }

    /// Takes all that is left.
    pub(super) fn rest(&mut self) -> Vec<TokenTree> {
        let start = std::mem::replace(&mut self.position, self.tokens.len());
        self.since(start)
    }

    /// A cursor over the tokens passed since `start`, whose predecessor has the span `before`.
    pub(super) fn slice(&self, start: usize, before: Span) -> Self {
        Self { tokens: self.since(start), position: 0, outer: before }
    }

    pub(super) fn span(&self) -> Span {
        self.peek(0).map_or_else(|| self.previous_span(), TokenTree::span)
    }

    pub(super) fn previous_span(&self) -> Span {
        self.position.checked_sub(1).map_or(self.outer, |at| self.tokens[at].span())
    }

    /// The next token, shortened for a message.
    pub(super) fn describe(&self) -> Option<String> {
        Some(match self.peek(0)? {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => "(".into(),
                Delimiter::Brace => "{".into(),
                Delimiter::Bracket => "[".into(),
                Delimiter::None => "…".into(),
            },
            _ if self.at_arrow() => "=>".into(),
            _ if self.at_pair('-', '>') => "->".into(),
            other => other.to_string(),
        })
    }

    pub(super) fn word(&self) -> Option<String> {
        self.word_at(0)
    }

    pub(super) fn word_at(&self, ahead: usize) -> Option<String> {
        match self.peek(ahead) {
            Some(TokenTree::Ident(ident)) => Some(ident.to_string()),
            _ => None,
        }
    }

    pub(super) fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub(super) fn punct_at(&self, ahead: usize) -> Option<char> {
        match self.peek(ahead) {
            Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
            _ => None,
        }
    }

    pub(super) fn at(&self, punct: char) -> bool {
        self.punct_at(0) == Some(punct)
    }

    /// Whether the next two characters form one operator.
    pub(super) fn at_pair(&self, first: char, second: char) -> bool {
        self.pair_at(0, first, second)
    }

    pub(super) fn pair_at(&self, ahead: usize, first: char, second: char) -> bool {
        is_pair(self.peek(ahead), self.peek(ahead + 1), first, second)
    }

    /// Whether the next character is the second of this operator.
    pub(super) fn ends_pair(&self, first: char, second: char) -> bool {
        is_pair(self.behind(1), self.peek(0), first, second)
    }

    pub(super) fn follows_pair(&self, first: char, second: char) -> bool {
        is_pair(self.behind(2), self.behind(1), first, second)
    }

    pub(super) fn follows(&self, punct: char) -> bool {
        is_punct(self.behind(1), punct)
    }

    pub(super) fn follows_word(&self, word: &str) -> bool {
        matches!(self.behind(1), Some(TokenTree::Ident(ident)) if ident == word)
    }

    /// Whether the last token completes an operand, so that in Rust only an operator or a keyword
    /// can come next. A keyword such as `in`, a lifetime and an attribute do not.
    pub(super) fn follows_operand(&self) -> bool {
        match self.behind(1) {
            None => false,
            Some(TokenTree::Literal(_)) => true,
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == '?' && !is_pair(self.behind(3), self.behind(2), '=', '>')
            }
            Some(TokenTree::Group(_)) => !is_punct(self.behind(2), '#'),
            Some(TokenTree::Ident(_)) if is_punct(self.behind(2), '\'') => false,
            Some(TokenTree::Ident(word)) => {
                let operands = ["self", "Self", "true", "false", "await", "_"];
                !is_reserved(word) || operands.iter().any(|operand| word == operand)
            }
        }
    }

    /// Whether the next token is the group in `name!(...)`, `name![...]` or `name! {...}`.
    pub(super) fn at_macro_arguments(&self) -> bool {
        let follows_name = match self.behind(2) {
            Some(TokenTree::Ident(name)) => self.follows('!') && !is_reserved(name),
            Some(TokenTree::Group(path)) => {
                self.follows('!') && path.delimiter() == Delimiter::None
            }
            _ => false,
        };
        follows_name && matches!(self.peek(0), Some(TokenTree::Group(_)))
    }

    pub(super) fn literal(&self) -> Option<Lit> {
        match self.peek(0) {
            Some(TokenTree::Literal(literal)) => Some(Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub(super) fn at_raw_string(&self) -> bool {
        matches!(self.peek(0), Some(TokenTree::Literal(literal)) if literal.to_string().starts_with('r'))
    }

    pub(super) fn at_arrow(&self) -> bool {
        self.at_pair('=', '>')
    }

    pub(super) fn eat(&mut self, punct: char) -> bool {
        self.at(punct) && self.next().is_some()
    }

    pub(super) fn at_group(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        match self.peek(0) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => {
                let inside = Self::new(group.stream(), group.span_open());
                self.position += 1;
                Some(inside)
            }
            _ => None,
        }
    }

    /// Takes `pub`, `pub(crate)` or the like, if it is there.
    pub(super) fn visibility(&mut self) -> Vec<TokenTree> {
        let start = self.position;
        if self.at_word("pub") {
            let length = if self.at_group(1, Delimiter::Parenthesis) { 2 } else { 1 };
            let parsed = parse_start::<Visibility>(&self.tokens[start..start + length]);
            self.advance(parsed.map_or(length, |(_, taken)| taken));
        }
        self.since(start)
    }

    /// Takes the tokens of a type or a list of bounds: up to the first outside `<...>` at which
    /// `stop` holds, or else up to a `;` or a body in braces.
    pub(super) fn until(&mut self, stop: impl Fn(&Self) -> bool) -> Vec<TokenTree> {
        self.until_at_depth(0, stop)
    }

    /// From inside `<...>`, takes the tokens up to its `>` or one of `ends`.
    pub(super) fn until_in_angles(&mut self, ends: &[char]) -> Vec<TokenTree> {
        self.until_at_depth(1, |cursor| {
            cursor.punct_at(0).is_some_and(|punct| punct == '>' || ends.contains(&punct))
        })
    }

    fn until_at_depth(&mut self, outermost: usize, stop: impl Fn(&Self) -> bool) -> Vec<TokenTree> {
        let start = self.position;
        let mut depth = outermost;
        while !(self.is_empty() || self.at(';') || depth == outermost && stop(self)) {
            // Other braces hold a macro's arguments, or a constant as in `Array<u8, { N + 1 }>`.
            if self.at_group(0, Delimiter::Brace) {
                let starts_argument = self.follows('<') || self.follows(',') || self.follows('=');
                if !(depth > 0 && starts_argument || self.at_macro_arguments()) {
                    break;
                }
            }
            match self.punct_at(0) {
                Some('-') if self.at_pair('-', '>') => self.position += 1,
                Some('<') => depth += 1,
                Some('>') => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.position += 1;
        }
        self.since(start)
    }

    /// Takes the tokens up to the next `;`.
    pub(super) fn until_semicolon(&mut self) -> Vec<TokenTree> {
        let start = self.position;
        while !self.at(';') && self.next().is_some() {}
        self.since(start)
    }

    /// Whether a declaration starts here in the middle of Rust, because a `;` is missing. After
    /// anything but an operand, `rule` or `precedence` is a name: `for p in precedence { ... }`.
    pub(super) fn at_next_declaration(&self) -> bool {
        self.at_declaration() && self.follows_operand()
    }

    /// Whether what stands here looks like the start of a declaration.
    pub(super) fn at_declaration(&self) -> bool {
        let operand = match self.peek(1) {
            Some(TokenTree::Ident(next)) => next != "as" && next != "in" && next != "if",
            Some(TokenTree::Literal(_)) => true,
            _ => false,
        };
        match self.word().as_deref() {
            Some("rule" | "token" | "skip" | "pattern" | "mode" | "type") => operand,
            Some("precedence") => self.at_group(1, Delimiter::Brace),
            Some("pub") => true,
            _ => self.at('#') && self.at_group(1, Delimiter::Bracket),
        }
    }

    /// Whether `name: Type { ... }` stands here.
    pub(super) fn at_typed_rule(&self) -> bool {
        let mut rest = (1..self.tokens.len() - self.position)
            .take_while(|&ahead| !matches!(self.punct_at(ahead), Some(';' | '=')));
        self.punct_at(1) == Some(':') && rest.any(|ahead| self.at_group(ahead, Delimiter::Brace))
    }

    /// Passes the rest of the faulty declaration that began at `start`.
    pub(super) fn skip_declaration(&mut self, start: usize) {
        while !(self.is_empty() || self.position > start && self.at_declaration()) {
            let last = self.at(';') || self.at_group(0, Delimiter::Brace);
            self.position += 1;
            if last {
                return;
            }
        }
    }

    /// Passes the next `;`.
    pub(super) fn skip_line(&mut self) {
        self.until_semicolon();
        self.advance(1);
    }
}

fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

fn is_pair(left: Option<&TokenTree>, right: Option<&TokenTree>, first: char, second: char) -> bool {
    let is_joined = matches!(left, Some(TokenTree::Punct(punct))
        if punct.as_char() == first && punct.spacing() == Spacing::Joint);
    is_joined && is_punct(right, second)
}

/// Opens the invisible groups in which `macro_rules!` wraps what it pastes, except where the
/// group keeps a type or an expression together.
fn unwrap_fragments(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token
            && group.delimiter() == Delimiter::None
            && !matches!(tokens.last(), Some(TokenTree::Ident(word)) if word == "as")
        {
            let inside = Vec::from_iter(group.stream());
            let declares = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "pub" || word == "struct" || word == "type");
            let lifetime = inside.len() == 2 && is_punct(inside.first(), '\'');
            if inside.len() <= 1 || lifetime || inside.iter().any(declares) {
                unwrap_fragments(group.stream(), tokens);
                continue;
            }
        }
        tokens.push(token);
    }
}
