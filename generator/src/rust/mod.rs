//! Reads the tokens of a `grammar!` call.
//!
//! Rust inside a grammar is passed through unparsed: an action ends at `;`, a type at `=` or `{`.
//! That needs no Rust parser, which every user's clean build would otherwise have to compile.
//! Reading carries on after a mistake, so that one build reports them all.

mod attributes;
mod code;
mod cursor;
mod declarations;
mod header;
mod keywords;
mod literal;
mod parts;
mod precedence;
mod rules;
mod tokens;

pub use header::{GenericParameter, Header};
pub use keywords::{is_keyword, needs_raw};

use crate::diagnostic::Diagnostic;
use crate::support::IdVec;
use crate::syntax::{CodeId, Definition, Loc, Name, RuleDeclId};

use cursor::Cursor;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use std::fmt::Display;

/// What a [`Definition`] leaves out: the Rust behind its ids.
#[derive(Default)]
pub struct RustSource {
    /// The first and last token of each place. Stable Rust cannot join them.
    pub spans: IdVec<Loc, (Span, Span)>,
    /// The pieces of Rust.
    pub code: IdVec<CodeId, Fragment>,
    /// The struct; none if it could not be read.
    pub header: Option<Header>,
    /// How each rule is declared as a method; none for all but entry points.
    pub methods: IdVec<RuleDeclId, Option<Method>>,
    /// The methods of entry points whose declarations could not be read.
    pub lost_methods: Vec<Method>,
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
pub fn read(input: TokenStream) -> (Definition, RustSource, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.definition.name.loc = reader.source.spans.push((Span::call_site(), Span::call_site()));
    reader.grammar(&mut Cursor::new(input, Span::call_site()));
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

/// Stands for a type that a mistake has hidden. The macro declares it so that rustc is silent on
/// whatever involves it.
pub fn unknown_type() -> TokenStream {
    TokenTree::from(Ident::new("__Unknown", Span::call_site())).into()
}

/// Says that a mistake has been reported, and that the construct around it is lost.
struct Reported;

type Read<T> = Result<T, Reported>;

#[derive(Default)]
struct Reader {
    definition: Definition,
    source: RustSource,
    diagnostics: Vec<Diagnostic>,
    /// Token declarations wait until `type Token`, wherever it stands, has been seen.
    postponed: Vec<tokens::Postponed>,
    next_rank: usize,
    has_struct: bool,
    /// How messages call the declaration that is being read.
    subject: String,
    settings_seen: Vec<&'static str>,
}

impl Reader {
    fn loc(&mut self, first: Span, last: Span) -> Loc {
        self.source.spans.push((first, last))
    }

    fn report(&mut self, span: Span, message: impl Into<String>) {
        let loc = self.loc(span, span);
        self.diagnostics.push(Diagnostic::error(loc, message));
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>, help: impl Display) -> Read<T> {
        self.report(span, message);
        self.help(help);
        Err(Reported)
    }

    fn unexpected(&mut self, cursor: &Cursor, what: &str) {
        match cursor.describe() {
            Some(found) => self.report(cursor.span(), format!("expected {what}, found `{found}`")),
            None => self.report(cursor.previous_span(), format!("expected {what} after this")),
        }
    }

    fn expected<T>(&mut self, cursor: &Cursor, what: &str) -> Read<T> {
        self.unexpected(cursor, what);
        Err(Reported)
    }

    /// Changes the latest diagnostic.
    fn amend(&mut self, change: impl FnOnce(Diagnostic) -> Diagnostic) {
        let latest = self.diagnostics.pop();
        self.diagnostics.extend(latest.map(change));
    }

    fn help(&mut self, text: impl Display) {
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
            self.unexpected(cursor, "`;`");
            self.help("alternatives and declarations end with `;`");
            cursor.next();
        } else if cursor.is_empty() || cursor.at_declaration() {
            self.report(cursor.previous_span(), "expected `;` after this");
        } else {
            self.punct(cursor, ';', "`;`")?;
        }
        Ok(())
    }
}
