//! Railroad diagrams of rules as they are written, shorthand and all.

use railroad::svg::HDir;
use railroad::{Choice, Empty, Link, MultiChoice, Node, NonTerminal};
use railroad::{Optional, Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{self, Definition, Form, Part, RuleDecl, RuleDeclId};
use std::collections::BTreeMap;

/// A wider sequence goes on in a new row. In pixels.
const MAX_WIDTH: i64 = 860;
const MARGIN: i64 = 4;
/// More alternatives of one symbol each than this, such as keywords, are set in columns.
const MAX_COLUMN: usize = 16;
const COLUMNS: usize = 4;

type Piece = Box<dyn Node>;

pub(super) struct Painter<'a> {
    rules: BTreeMap<&'a str, RuleDeclId>,
}

impl<'a> Painter<'a> {
    pub(super) fn new(definition: &'a Definition) -> Self {
        Self {
            rules: definition.rules.entries().map(|(id, rule)| (&*rule.name.text, id)).collect(),
        }
    }

    /// The rule that `part` names inside `within`, whose parameters hide other names.
    pub(super) fn rule(&self, within: &RuleDecl, part: &Part) -> Option<RuleDeclId> {
        let Form::Name(name, _) = &part.form else { return None };
        self.rules.get(&**name).copied().filter(|_| within.parameter(name).is_none())
    }

    pub(super) fn svg(&self, rule: &RuleDecl) -> String {
        let branches = Vec::from_iter(rule.alternatives.iter().map(|a| a.parts.as_slice()));
        let ends: [Piece; 3] =
            [Box::new(SimpleStart), self.choice(rule, &branches), Box::new(SimpleEnd)];
        let track = Sequence::new(ends.into());
        let size = track.compute_geometry();
        let width = size.width + 2 * MARGIN;
        let height = size.height + 2 * MARGIN;
        let drawing = track.draw_with_geometry(MARGIN, MARGIN, HDir::LTR, &size);
        format!(
            "<svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">{drawing}</svg>"
        )
    }

    fn choice(&self, within: &RuleDecl, branches: &[&[Part]]) -> Piece {
        let mut pieces = branches.iter().map(|parts| self.sequence(within, parts));
        match branches {
            [only] => self.sequence(within, only),
            _ if branches.len() > MAX_COLUMN && branches.iter().all(|parts| parts.len() <= 1) => {
                let height = branches.len().div_ceil(COLUMNS);
                let columns = (0..COLUMNS).map(|_| pieces.by_ref().take(height).collect());
                Box::new(MultiChoice::new(columns.collect()))
            }
            _ => Box::new(Choice::from_iter(pieces)),
        }
    }

    fn sequence(&self, within: &RuleDecl, parts: &[Part]) -> Piece {
        let mut rows = Vec::new();
        let mut row = Vec::new();
        let mut width = 0;
        for piece in parts.iter().map(|part| self.part(within, part)) {
            let own = piece.compute_geometry().width + 10;
            if width + own > MAX_WIDTH && !row.is_empty() {
                rows.push(Sequence::new(std::mem::take(&mut row)));
                width = 0;
            }
            width += own;
            row.push(piece);
        }
        if !rows.is_empty() {
            rows.push(Sequence::new(row));
            return Box::new(Stack::new(rows));
        }
        if row.len() > 1 {
            Box::new(Sequence::new(row))
        } else {
            row.pop().unwrap_or(Box::new(Empty))
        }
    }

    fn part(&self, within: &RuleDecl, part: &Part) -> Piece {
        match &part.form {
            Form::Spanned(inner) | Form::Text(inner) => self.part(within, inner),
            Form::Optional(inner) => Box::new(Optional::new(self.part(within, inner))),
            Form::Repeat(repeat) => self.repeat(within, repeat),
            Form::Group(branches) => {
                self.choice(within, &Vec::from_iter(branches.iter().map(Vec::as_slice)))
            }
            Form::Name(name, _) if within.parameter(name).is_some() => {
                let mut parameter = NonTerminal::new(name.clone());
                parameter.attr("data-parameter".into()).or_default();
                Box::new(parameter)
            }
            _ => match self.rule(within, part) {
                Some(rule) => Box::new(Link::new(
                    NonTerminal::new(part.to_string()),
                    format!("#rule-{}", rule.index()),
                )),
                None => Box::new(Terminal::new(part.to_string())),
            },
        }
    }

    fn repeat(&self, within: &RuleDecl, repeat: &syntax::Repeat<Box<Part>>) -> Piece {
        let separator =
            || repeat.separator.as_ref().map_or(Box::new(Empty) as Piece, |s| self.part(within, s));
        let mut piece: Piece = Box::new(Repeat::new(self.part(within, &repeat.item), separator()));
        if repeat.trailing {
            piece = Box::new(Sequence::new(vec![piece, Box::new(Optional::new(separator()))]));
        }
        if repeat.may_be_empty { Box::new(Optional::new(piece)) } else { piece }
    }
}
