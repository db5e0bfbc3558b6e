//! Tables with rows and columns.

use crate::Section;

/// A table with a row for each state.
///
/// A small one is stored as it is. A large one is cut into blocks of [`Grid::BLOCK`] cells, and
/// equal rows and equal blocks are stored once. With blocks of two cells, that would be:
///
/// ```text
/// table       rows    blocks    cells
/// 0 0 7 8     0       0 1       0 0
/// 7 8 7 8     1       1 1       7 8
/// 0 0 7 8     0
/// ```
///
/// Overlaying the rows as yacc does is somewhat smaller, but its search for offsets is quadratic,
/// and a lookup needs a check and a branch.
#[derive(Clone, Copy)]
pub struct Grid {
    /// For each row, its number among the distinct rows. Empty if the table is stored as it is.
    rows: Section,
    /// For each distinct row, the number of each of its blocks.
    blocks: Section,
    cells: Section,
    columns: usize,
}

impl Grid {
    /// How many cells a block has.
    pub const BLOCK: usize = 16;

    /// The table that these sections hold.
    pub const fn new(rows: Section, blocks: Section, cells: Section, columns: usize) -> Self {
        Self { rows, blocks, cells, columns }
    }

    /// Whether it has no cells.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// One of its cells.
    #[inline(always)]
    pub const fn get(&self, row: u16, column: u16) -> u16 {
        let column = column as usize;
        if self.rows.is_empty() {
            return self.cells.get(row as usize * self.columns + column);
        }
        let first_block = self.rows.at(row) as usize * self.columns.div_ceil(Self::BLOCK);
        let block = self.blocks.get(first_block + column / Self::BLOCK) as usize;
        self.cells.get(block * Self::BLOCK + column % Self::BLOCK)
    }
}
