//! Reads yacc and Bison files.
//!
//! Only the grammar is understood: code is passed over, and directives that shape the generated
//! C are ignored. In the result, aliases are resolved and each mid-rule action is an empty rule,
//! named `$@1`, `$@2`, ... as in Bison. A token without an identifier is named by its spelling,
//! quotes included, because `'+'` and `"+"` are different tokens.

mod code;
mod declarations;
mod decode;
mod define;
mod import;
mod rules;
mod scan;
mod symbols;

pub use decode::{WideEncoding, decode};
pub use import::import;

use crate::diagnostic::{Diagnostic, YaccExpected, YaccFound, YaccKind};
use crate::support::IdVec;
use crate::syntax::{Definition, Dialect, Loc, Name, RuleDeclId};
use scan::{Lexeme, LexemeKind};
use std::collections::BTreeMap;
use std::ops::Range;

/// A file with this many mistakes is probably no grammar at all.
const MAX_ERRORS: usize = 20;

/// What a [`Definition`] leaves out.
#[derive(Clone, Debug, Default)]
pub struct YaccSource {
    /// The bytes of each place.
    pub ranges: IdVec<Loc, Range<usize>>,
    /// Each action with its braces, by the `loc` of its alternative.
    pub actions: BTreeMap<Loc, String>,
    /// What stands in the `<tag>` of a symbol, by the symbol's name.
    pub tags: BTreeMap<String, String>,
    /// The empty rule of each mid-rule action, and the rule that holds the action.
    pub mid_rules: BTreeMap<RuleDeclId, RuleDeclId>,
    /// Whether `%define lr.type` chooses the algorithm.
    pub names_algorithm: bool,
}

/// Reads a grammar and calls it `name`. After an error the definition is marked as damaged.
pub fn read(name: &str, text: &str) -> (Definition, YaccSource, Vec<Diagnostic>) {
    let mut reader = Reader { text, lexemes: scan::scan(text), ..Reader::default() };
    reader.definition = Definition {
        name: Name { text: name.into(), loc: reader.loc(0..0) },
        dialect: Dialect::Yacc,
        outside_tokens: true,
        ..Definition::default()
    };
    reader.find_respelt_strings();
    if reader.declarations().and_then(|()| reader.rules()).is_ok() && reader.errors == 0 {
        reader.resolve().ok();
    }
    reader.definition.damaged = reader.errors > 0;
    (reader.definition, reader.source, reader.diagnostics)
}

/// Says that reading cannot go on. The reason has been reported.
struct Stopped;

type Read<T = ()> = Result<T, Stopped>;

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    /// The last is `End` or `Broken`, and is never passed.
    lexemes: Vec<Lexeme>,
    position: usize,
    definition: Definition,
    source: YaccSource,
    symbols: symbols::Symbols,
    /// The value of each variable that a `%define` has set, and where.
    defined: BTreeMap<define::Variable, (&'static str, Loc)>,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    next_rank: usize,
}

impl<'a> Reader<'a> {
    fn lexeme(&self, ahead: usize) -> &Lexeme {
        &self.lexemes[(self.position + ahead).min(self.lexemes.len() - 1)]
    }

    fn kind(&self) -> &LexemeKind {
        &self.lexeme(0).kind
    }

    fn spelling(&self) -> &'a str {
        &self.text[self.lexeme(0).range.clone()]
    }

    fn advance(&mut self) {
        self.position = (self.position + 1).min(self.lexemes.len() - 1);
    }

    fn eat(&mut self, kind: &LexemeKind) -> bool {
        let found = self.kind() == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Whether `name:` or `name[reference]:` comes next. Only that ends a rule without a `;`.
    fn at_rule(&self) -> bool {
        let colon = if self.lexeme(1).kind == LexemeKind::Reference { 2 } else { 1 };
        *self.kind() == LexemeKind::Identifier && self.lexeme(colon).kind == LexemeKind::Mark(':')
    }

    /// Whether the next lexeme is on the line where the last one ended.
    fn on_same_line(&self) -> bool {
        let before = self.lexemes[..self.position].last().map_or(0, |last| last.range.end);
        !self.text[before..self.lexeme(0).range.start].contains('\n')
    }

    fn loc(&mut self, range: Range<usize>) -> Loc {
        self.source.ranges.push(range)
    }

    /// The place of the next lexeme; for code, of its first line.
    fn here(&mut self) -> Loc {
        let start = self.lexeme(0).range.start;
        self.loc(start..start + self.spelling().lines().next().map_or(0, str::len))
    }

    fn report(&mut self, loc: Loc, kind: YaccKind) -> Read {
        let diagnostic = Diagnostic::new(loc, kind);
        self.errors += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
        if self.errors < MAX_ERRORS { Ok(()) } else { Err(Stopped) }
    }

    /// Reports the next lexeme, without taking it.
    fn expected(&mut self, expected: YaccExpected) -> Read {
        let loc = self.here();
        let found = match self.kind() {
            &LexemeKind::Broken(error) => {
                return self.report(loc, YaccKind::Unscannable(error)).and(Err(Stopped));
            }
            LexemeKind::End => YaccFound::End,
            LexemeKind::Code => YaccFound::Code,
            LexemeKind::Prologue => YaccFound::Text("%{".into()),
            LexemeKind::Mark(mark) if !mark.is_ascii_graphic() => {
                YaccFound::Text(mark.escape_debug().to_string())
            }
            // A tag can run over many lines.
            _ => YaccFound::Text(self.spelling().lines().next().unwrap_or_default().into()),
        };
        self.report(loc, YaccKind::Unexpected { expected, found })
    }
}
