//! The directives before the first `%%`. Bison also takes them between rules.

use super::scan::Kind;
use super::symbols::Class;
use super::{Read, Reader, Stopped};
use crate::diagnostic::{Diagnostic, nearest};
use crate::syntax::{Algorithm, Associativity, Level, Loc, Mention};

/// The directives that say something about the grammar.
pub(super) const UNDERSTOOD: &str = "token term nterm type left right nonassoc binary precedence \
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
                Kind::Separator => {
                    self.advance();
                    return Ok(());
                }
                Kind::Prologue | Kind::Mark(';') => self.advance(),
                Kind::Directive(name) => self.directive(&name)?,
                kind if kind == Kind::End || self.at_rule() => {
                    return self.expected("`%%` before the rules").and(Err(Stopped));
                }
                _ => {
                    self.expected("a directive such as `%token`, or `%%`")?;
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
            "token" | "term" => self.symbol_list(Some(Class::Token), true).map(drop),
            "nterm" => self.symbol_list(Some(Class::Rule), false).map(drop),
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
            "glr-parser" => self.report(
                Diagnostic::warning(loc, "`%glr-parser` is ignored")
                    .note("Each conflict is settled one way, as it is without this directive."),
            ),
            _ if is_declaration(name) => {
                self.skip_arguments();
                Ok(())
            }
            _ => {
                self.skip_unknown_arguments();
                self.report(unknown_directive(name, loc, UNDERSTOOD))
            }
        }
    }

    /// A number of conflicts, with its place.
    pub(super) fn count(&mut self) -> Read<Option<(usize, Loc)>> {
        let &Kind::Number(Some(count)) = self.kind() else {
            self.expected("a number of conflicts")?;
            self.skip_arguments();
            return Ok(None);
        };
        let loc = self.here();
        self.advance();
        Ok(Some((count, loc)))
    }

    /// Symbols among `<tag>`s. A token may have a number and, if `aliases`, a string after it.
    fn symbol_list(&mut self, class: Option<Class>, aliases: bool) -> Read<Vec<Mention>> {
        let mut mentions = Vec::new();
        let mut tag = None;
        loop {
            if *self.kind() == Kind::Tag {
                let spelling = self.spelling();
                tag = Some(spelling[1..spelling.len() - 1].trim());
                self.advance();
            } else if let Some(mention) = self.maybe_symbol() {
                if let Some(class) = class {
                    self.declare(&mention.name, class)?;
                }
                if let &Kind::Number(Some(number)) = self.kind()
                    && class == Some(Class::Token)
                {
                    self.symbols.ends.extend((number == 0).then(|| mention.name.text.clone()));
                    self.advance();
                }
                if aliases && !mention.name.text.starts_with('"') {
                    self.maybe_alias(&mention.name)?;
                }
                self.source.tags.extend(tag.map(|tag| (mention.name.text.clone(), tag.into())));
                mentions.push(mention);
            } else if !self.eat(&Kind::Mark(',')) {
                break;
            }
        }
        if mentions.is_empty() && tag.is_none() {
            self.expected("a symbol")?;
            self.skip_arguments();
        }
        Ok(mentions)
    }

    fn level(&mut self, associativity: Associativity, loc: Loc) -> Read {
        let members = self.symbol_list(Some(Class::Token), false)?;
        self.definition.levels.push(Level { associativity, members, loc, allow_unused: false });
        Ok(())
    }

    fn define(&mut self) -> Read {
        if self.spelling().trim_matches('"') == "lr.type" {
            self.advance();
            self.source.names_algorithm = true;
            let algorithm = &mut self.definition.options.algorithm;
            let value = &self.text[self.lexemes[self.position].range.clone()];
            match value.trim_matches(['"', '{', '}', ' ']) {
                "lalr" => *algorithm = Algorithm::Lalr,
                "ielr" => *algorithm = Algorithm::Lr1,
                "canonical-lr" | "canonical_lr" => *algorithm = Algorithm::Canonical,
                _ => self.expected("`lalr`, `ielr` or `canonical-lr`")?,
            }
        }
        self.skip_arguments();
        Ok(())
    }

    fn skip_arguments(&mut self) {
        while !self.at_boundary() && !self.at_rule() && *self.kind() != Kind::Mark(';') {
            self.advance();
        }
    }

    /// Other tools' directives take anything on their line, as in `%parse-generics T: Copy`.
    fn skip_unknown_arguments(&mut self) {
        while !self.at_boundary() && self.on_same_line() && *self.kind() != Kind::Mark(';') {
            self.advance();
        }
        self.skip_arguments();
    }

    pub(super) fn at_boundary(&self) -> bool {
        use Kind::{Broken, Directive, End, Prologue, Separator};
        matches!(self.kind(), Directive(_) | Prologue | Separator | End | Broken(_))
    }
}

/// `known` lists the directives that could stand here.
pub(super) fn unknown_directive(name: &str, loc: Loc, known: &str) -> Diagnostic {
    let warning = Diagnostic::warning(loc, format!("the unknown directive `%{name}` is ignored"));
    match nearest(name, known.split(' ')) {
        Some(near) => warning.help(format_args!("did you mean `%{near}`?")),
        None => warning,
    }
}
