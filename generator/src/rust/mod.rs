//! Reads the tokens of a `grammar!` call.
//!
//! Rust inside a grammar is passed through unparsed: an action ends at `;`, a type at `=` or `{`.
//! That needs no Rust parser, which every user's clean build would otherwise have to compile.
//! Reading carries on after a mistake, so that one build reports them all.

mod action;
mod attributes;
mod cursor;
mod header;
mod literal;
mod precedence;
mod rules;
mod tokens;

pub use header::{GenericParameter, Header};

use crate::diagnostic::Diagnostic;
use crate::support::IdVec;
use crate::syntax::{Code, CodeId, Definition, Loc, Name, RuleDeclId};
use attributes::Attributes;
use cursor::Cursor;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// How deep brackets of any kind may be nested.
const MAX_NESTING: usize = 128;

/// What a [`Definition`] leaves out: the Rust behind its ids.
#[derive(Default)]
pub struct Source {
    /// The first and last token of each place. Stable Rust cannot join them.
    pub spans: IdVec<Loc, (Span, Span)>,
    /// The pieces of Rust.
    pub code: IdVec<CodeId, Fragment>,
    /// The struct; none if it could not be read.
    pub header: Option<Header>,
    /// How each rule is declared as a method; none for all but entry points.
    pub methods: IdVec<RuleDeclId, Option<Method>>,
    /// `type Error = ...;`
    pub error_type: Option<TokenStream>,
    /// `type Token = ...;`
    pub token_type: Option<TokenStream>,
    /// `type LexError = ...;`
    pub lex_error_type: Option<TokenStream>,
    /// `#[grammar(crate = ...)]`
    pub crate_path: Option<TokenStream>,
    /// `#[grammar(driver = ...)]`
    pub driver: Option<Driver>,
}

/// A piece of Rust.
pub struct Fragment {
    /// Its tokens.
    pub tokens: TokenStream,
    /// The lint attributes on the declarations around it.
    pub lints: TokenStream,
}

/// The method of an entry point.
pub struct Method {
    /// Its doc comments and lint attributes.
    pub attributes: TokenStream,
    /// `pub`, `pub(crate)`, ...
    pub visibility: TokenStream,
    /// Its name.
    pub name: Ident,
}

/// Which code `parse` runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    /// The runtime interprets tables.
    Tables,
    /// The states are written out as Rust.
    Direct,
}

/// Reads a grammar. Whatever cannot be read is reported and left out.
pub fn read(input: TokenStream) -> (Definition, Source, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.definition.name.loc = reader.source.spans.push((Span::call_site(), Span::call_site()));
    if let Some(span) = too_deep(&input) {
        let message = format!("brackets are nested past the limit of {MAX_NESTING}");
        reader.fail::<()>(span, message).ok();
    } else {
        let mut cursor = Cursor::new(input, Span::call_site());
        if reader.header(&mut cursor).is_ok() {
            reader.declarations(&mut cursor, None);
            reader.finish_tokens();
        }
    }
    reader.definition.damaged = !reader.diagnostics.is_empty();
    (reader.definition, reader.source, reader.diagnostics)
}

/// The first `word` among `tokens`, at any depth. It has the hygiene that its author gave it.
pub fn find_word(tokens: impl IntoIterator<Item = TokenTree>, word: &str) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(ident) if ident == word => Some(ident),
        TokenTree::Group(group) => find_word(group.stream(), word),
        _ => None,
    })
}

/// Says that a mistake has been reported, and that the construct around it is lost.
struct Reported;

type Read<T> = Result<T, Reported>;

#[derive(Default)]
struct Reader {
    definition: Definition,
    source: Source,
    diagnostics: Vec<Diagnostic>,
    /// Token declarations wait until `type Token`, wherever it stands, has been seen.
    postponed: Vec<tokens::Postponed>,
    next_rank: usize,
}

const DECLARATIONS: [&str; 7] = ["rule", "token", "skip", "pattern", "precedence", "mode", "type"];

impl Reader {
    fn declarations(&mut self, cursor: &mut Cursor, modes: Option<&[Name]>) {
        while !cursor.is_empty() {
            let start = cursor.position();
            if self.declaration(cursor, modes).is_err() {
                cursor.skip_declaration(start);
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor, modes: Option<&[Name]>) -> Read<()> {
        if cursor.eat(';') {
            return Ok(());
        }
        let attributes = self.attributes(cursor)?;
        let visibility = cursor.visibility();
        let (span, word) = (cursor.span(), cursor.word().unwrap_or_default());
        if !DECLARATIONS.contains(&word.as_str()) {
            self.expected::<()>(cursor, "a declaration").ok();
            let all = "one starts with `rule`, `token`, `skip`, `pattern`, `precedence`, `mode` or `type`";
            self.amend(|error| error.suggest(&word, DECLARATIONS, all));
            self.definition.unreadable.extend([word].into_iter().chain(cursor.word_at(1)));
            return Err(Reported);
        }
        cursor.next();
        if let Some(first) = visibility.first().filter(|_| word != "rule") {
            self.fail::<()>(first.span(), format!("a `{word}` declaration cannot be `pub`")).ok();
            self.help("remove this; only rules can be entry points");
        }
        if modes.is_some() && word != "token" && word != "skip" {
            self.fail::<()>(span, "a mode holds only `token` and `skip` declarations").ok();
            self.help("move this out of the mode");
        }
        match word.as_str() {
            "rule" => self.rule(cursor, attributes, visibility),
            "token" | "skip" => {
                self.postpone_token(cursor, attributes, span, word == "skip", modes);
                Ok(())
            }
            "pattern" => self.pattern(cursor, attributes),
            "precedence" => self.precedence(cursor, attributes),
            "mode" => self.mode(cursor, attributes),
            _ => self.type_declaration(cursor, attributes),
        }
    }

    fn mode(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Read<()> {
        self.refuse_rest(attributes, "a mode");
        let mut modes = vec![self.name(cursor, "the mode's name")?];
        while cursor.eat(',') {
            modes.push(self.name(cursor, "the name of another mode")?);
        }
        let mut body = self.group(cursor, Delimiter::Brace, "`{` and the mode's tokens")?;
        self.declarations(&mut body, Some(&modes));
        Ok(())
    }

    fn type_declaration(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Read<()> {
        self.refuse_rest(attributes, "a type");
        let span = cursor.span();
        let name = self.name(cursor, "`Error`, `Token` or `LexError`")?.text;
        self.punct(cursor, '=', "`=` and a type")?;
        let ty = TokenStream::from_iter(self.type_tokens(cursor)?);
        let slot = match name.as_str() {
            "Error" => &mut self.source.error_type,
            "Token" => &mut self.source.token_type,
            "LexError" => &mut self.source.lex_error_type,
            _ => {
                self.fail::<()>(span, format!("a grammar has no `type {name}`")).ok();
                let known = ["Error", "Token", "LexError"];
                self.amend(|error| {
                    error.suggest(&name, known, "declare the alias outside the grammar")
                });
                return Err(Reported);
            }
        };
        if slot.replace(ty).is_some() {
            self.fail::<()>(span, format!("`type {name}` is declared twice")).ok();
            self.help("remove one of the two");
        }
        self.semicolon(cursor)
    }

    fn loc(&mut self, first: Span, last: Span) -> Loc {
        self.source.spans.push((first, last))
    }

    /// Keeps `tokens`, of which there is at least one.
    fn code(&mut self, tokens: Vec<TokenTree>, lints: &TokenStream) -> Code {
        let loc = self.loc(tokens[0].span(), tokens[tokens.len() - 1].span());
        let fragment = Fragment { tokens: tokens.into_iter().collect(), lints: lints.clone() };
        Code { id: self.source.code.push(fragment), loc }
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Read<T> {
        let loc = self.loc(span, span);
        self.diagnostics.push(Diagnostic::error(loc, message));
        Err(Reported)
    }

    fn expected<T>(&mut self, cursor: &Cursor, what: &str) -> Read<T> {
        match cursor.describe() {
            Some(found) => self.fail(cursor.span(), format!("expected {what}, found `{found}`")),
            None => self.fail(cursor.previous_span(), format!("expected {what} after this")),
        }
    }

    /// Changes the latest diagnostic.
    fn amend(&mut self, change: impl FnOnce(Diagnostic) -> Diagnostic) {
        let latest = self.diagnostics.pop();
        self.diagnostics.extend(latest.map(change));
    }

    fn help(&mut self, text: impl std::fmt::Display) {
        self.amend(|diagnostic| diagnostic.help(text));
    }

    fn name(&mut self, cursor: &mut Cursor, what: &str) -> Read<Name> {
        let Some(word) = cursor.word() else { return self.expected(cursor, what) };
        let loc = self.loc(cursor.span(), cursor.span());
        cursor.next();
        Ok(Name { text: word.strip_prefix("r#").unwrap_or(&word).into(), loc })
    }

    fn punct(&mut self, cursor: &mut Cursor, punct: char, what: &str) -> Read<()> {
        if cursor.eat(punct) { Ok(()) } else { self.expected(cursor, what) }
    }

    fn group(&mut self, cursor: &mut Cursor, delimiter: Delimiter, what: &str) -> Read<Cursor> {
        cursor.group(delimiter).map_or_else(|| self.expected(cursor, what), Ok)
    }

    /// Takes the `;` that ends something. A `,` is reported and then serves as well.
    fn semicolon(&mut self, cursor: &mut Cursor) -> Read<()> {
        if cursor.at(',') {
            self.expected::<()>(cursor, "`;`").ok();
            self.help("alternatives and declarations end with `;`");
            cursor.next();
        } else if cursor.at_declaration() {
            self.fail::<()>(cursor.previous_span(), "expected `;` after this").ok();
        } else {
            self.punct(cursor, ';', "`;`")?;
        }
        Ok(())
    }
}

fn too_deep(input: &TokenStream) -> Option<Span> {
    let mut open = vec![input.clone().into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    None
}
