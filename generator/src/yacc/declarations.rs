//! The directives before the first `%%`. Bison also takes them between rules.

use super::scan::LexemeKind;
use super::symbols::SymbolClass;
use super::{Read, Reader, Stopped};
use crate::diagnostic::{YaccExpected, YaccKind, nearest};
use crate::syntax::{Associativity, Level, Loc, Mention};

/// The directives that say something about the grammar.
const UNDERSTOOD: &str = "token term nterm type left right nonassoc binary precedence \
    start expect expect-rr define default-prec no-default-prec glr-parser";

/// The directives that only shape the generated code.
const IGNORED: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files \
    header ident initial-action language lex-param locations name-prefix no-lines \
    nondeterministic-parser output param parse-param printer pure-parser require skeleton \
    token-table union verbose yacc";

pub(super) fn is_declaration(name: &str) -> bool {
    UNDERSTOOD.split(' ').chain(IGNORED.split(' ')).any(|known| known == name)
}

impl Reader<'_> {
    pub(super) fn declarations(&mut self) -> Read {
        loop {
            match self.kind().clone() {
                LexemeKind::Separator => {
                    self.advance();
                    return Ok(());
                }
                LexemeKind::Prologue | LexemeKind::Mark(';') => self.advance(),
                LexemeKind::Directive(name) => self.directive(&name)?,
                kind if kind == LexemeKind::End || self.at_rule() => {
                    return self.expected(YaccExpected::Separator).and(Err(Stopped));
                }
                _ => {
                    self.expected(YaccExpected::Directive)?;
                    self.advance();
                    self.skip_arguments();
                }
            }
        }
    }

    pub(super) fn directive(&mut self, name: &str) -> Read {
        let loc = self.here();
        self.advance();
        match name {
            "token" | "term" => self.symbol_list(Some(SymbolClass::Token), true).map(drop),
            "nterm" => self.symbol_list(Some(SymbolClass::Rule), false).map(drop),
            "type" => self.symbol_list(None, false).map(drop),
            "left" => self.level(Associativity::Left, loc),
            "right" => self.level(Associativity::Right, loc),
            "nonassoc" | "binary" => self.level(Associativity::Nonassoc, loc),
            "precedence" => self.level(Associativity::Level, loc),
            "start" => self.symbol_list(None, false).map(|names| self.symbols.starts.extend(names)),
            "expect" => self.count().map(|count| self.definition.options.shift_reduce = count),
            "expect-rr" => self.count().map(|count| self.definition.options.reduce_reduce = count),
            "define" => self.define(),
            "default-prec" | "no-default-prec" => {
                self.symbols.no_default_prec = (name == "no-default-prec").then_some(loc);
                Ok(())
            }
            "glr-parser" => self.report(loc, YaccKind::GlrParser),
            _ if is_declaration(name) => {
                self.skip_arguments();
                Ok(())
            }
            _ => {
                self.skip_unknown_arguments();
                let nearest = nearest(name, UNDERSTOOD.split(' '));
                self.report(loc, YaccKind::UnknownDirective { name: name.into(), nearest })
            }
        }
    }

    /// A number of conflicts, with its place.
    pub(super) fn count(&mut self) -> Read<Option<(usize, Loc)>> {
        let &LexemeKind::Number(Some(count)) = self.kind() else {
            self.expected(YaccExpected::Count)?;
            self.skip_arguments();
            return Ok(None);
        };
        let loc = self.here();
        self.advance();
        Ok(Some((count, loc)))
    }

    /// Symbols among `<tag>`s. A token may have a number and, if `aliases`, a string after it.
    fn symbol_list(&mut self, class: Option<SymbolClass>, aliases: bool) -> Read<Vec<Mention>> {
        let mut mentions = Vec::new();
        let mut tag = None;
        loop {
            if *self.kind() == LexemeKind::Tag {
                let spelling = self.spelling();
                tag = Some(spelling[1..spelling.len() - 1].trim());
                self.advance();
            } else if let Some(mention) = self.maybe_symbol() {
                if let Some(class) = class {
                    self.declare(&mention.name, class)?;
                }
                if let &LexemeKind::Number(Some(number)) = self.kind()
                    && class == Some(SymbolClass::Token)
                {
                    self.symbols.ends.extend((number == 0).then(|| mention.name.text.clone()));
                    self.advance();
                }
                if aliases && !mention.name.text.starts_with('"') {
                    self.maybe_alias(&mention.name)?;
                }
                self.source.tags.extend(tag.map(|tag| (mention.name.text.clone(), tag.into())));
                mentions.push(mention);
            } else if !self.eat(&LexemeKind::Mark(',')) {
                break;
            }
        }
        if mentions.is_empty() && tag.is_none() {
            self.expected(YaccExpected::Symbol)?;
            self.skip_arguments();
        }
        Ok(mentions)
    }

    fn level(&mut self, associativity: Associativity, loc: Loc) -> Read {
        let members = self.symbol_list(Some(SymbolClass::Token), false)?;
        self.definition.levels.push(Level { associativity, members, loc, allow_unused: false });
        Ok(())
    }

    pub(super) fn skip_arguments(&mut self) {
        while !self.at_end_of_arguments() {
            self.advance();
        }
    }

    pub(super) fn at_end_of_arguments(&self) -> bool {
        self.at_boundary() || self.at_rule() || *self.kind() == LexemeKind::Mark(';')
    }

    /// Other tools' directives take anything on their line, as in `%parse-generics T: Copy`.
    fn skip_unknown_arguments(&mut self) {
        while !self.at_boundary() && self.on_same_line() && *self.kind() != LexemeKind::Mark(';') {
            self.advance();
        }
        self.skip_arguments();
    }

    pub(super) fn at_boundary(&self) -> bool {
        use LexemeKind::{Broken, Directive, End, Prologue, Separator};
        matches!(self.kind(), Directive(_) | Prologue | Separator | End | Broken(_))
    }
}
