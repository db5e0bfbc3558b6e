//! An open file: its tree and its line index, kept in step with the editor.

use crate::grammar::Mini;
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use rightmost::Span;
use rightmost::lines::{self, Encoding, LineIndex};
use rightmost::tree::{EditError, Tree};

pub struct Document {
    tree: Tree,
    lines: LineIndex,
}

impl Document {
    pub fn new(text: &str, encoding: Encoding) -> Self {
        Self { tree: Mini.program().tree(text), lines: LineIndex::new(text, encoding) }
    }

    /// Makes a change, which is to the whole text if it has no range.
    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) -> Result<(), EditError> {
        let span = match change.range {
            Some(range) => Span::new(self.offset(range.start), self.offset(range.end)),
            None => self.tree.root().span(),
        };
        Mini.program().edit(&mut self.tree, span, &change.text)?;
        self.lines.edit(self.tree.text(), span);
        Ok(())
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn offset(&self, position: Position) -> usize {
        let position = lines::Position::new(position.line as usize, position.character as usize);
        self.lines.offset(self.tree.text(), position)
    }

    pub fn position(&self, offset: usize) -> Position {
        let position = self.lines.position(self.tree.text(), offset);
        Position::new(position.line as u32, position.column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}
