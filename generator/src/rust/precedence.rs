//! `precedence { ... }`

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Read, Reader};
use crate::diagnostic::{AttributeTarget, Expected, RustKind};
use crate::syntax::{Associativity, Level};

const KINDS: [(&str, Associativity); 4] = [
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("nonassoc", Associativity::Nonassoc),
    ("level", Associativity::Level),
];

impl Reader {
    pub(super) fn precedence(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
    ) -> Read<()> {
        let allow_unused = attributes.allow_unused;
        self.refuse_rest(&mut attributes, AttributeTarget::Precedence);
        if let Some(first) = self.definition.levels.first().map(|level| level.loc) {
            self.report(cursor.previous_span(), RustKind::SecondPrecedence { first });
        }
        let Ok(mut lines) = self.braces(cursor, Expected::Levels) else {
            return self.lose_declaration(cursor);
        };
        while !lines.is_empty() {
            let start = lines.position();
            if self.level(&mut lines, allow_unused).is_err() {
                lines.skip_line();
                self.definition.unreadable.extend(lines.names_since(start));
            }
        }
        Ok(())
    }

    fn level(&mut self, cursor: &mut Cursor, allow_unused: bool) -> Read<()> {
        let mut attributes = self.attributes(cursor)?;
        let allow_unused = allow_unused || attributes.allow_unused;
        let is_removed = self.is_configured_out(&mut attributes);
        self.refuse_rest(&mut attributes, AttributeTarget::Level);
        let kind = |word: Option<String>| KINDS.iter().find(|kind| word.as_deref() == Some(kind.0));
        let first = cursor.span();
        let Some(&(_, associativity)) = kind(cursor.word()) else {
            return self.expected(cursor, Expected::Associativity);
        };
        cursor.next();
        let mut members = Vec::new();
        loop {
            members.push(self.mention(cursor, Expected::LevelMember)?);
            if cursor.at(',') && cursor.peek(1).is_some() && kind(cursor.word_at(1)).is_none() {
                return self.fail(cursor.span(), RustKind::CommaInLevel);
            }
            if cursor.is_empty()
                || cursor.at(';')
                || cursor.at(',')
                || kind(cursor.word()).is_some()
            {
                break;
            }
        }
        let loc = self.loc(first, cursor.previous_span());
        if !is_removed {
            self.definition.levels.push(Level { associativity, members, loc, allow_unused });
        }
        if kind(cursor.word()).is_some() {
            self.missing_semicolon(cursor);
        } else if !cursor.is_empty() {
            self.semicolon(cursor)?;
        }
        Ok(())
    }
}
