//! Compresses a table by storing equal rows, and equal blocks of sixteen cells, once.
//!
//! Overlaying rows as yacc does is somewhat smaller, but its search for offsets is quadratic, and
//! a lookup needs a check and a branch. This takes linear time and a lookup has no branch.

use super::{Packer, TooLarge};
use crate::support::Interner;

const BLOCK: usize = 16;

pub(super) struct Grid {
    blocks_per_row: usize,
    /// The number of each row in `sparse`, which is also its place in `index`.
    rows: Vec<usize>,
    sparse: Interner,
    /// The block numbers of each distinct row.
    index: Vec<usize>,
    blocks: Interner,
}

impl Grid {
    pub(super) fn new(columns: usize) -> Self {
        let (rows, sparse, index, blocks) = Default::default();
        Self { blocks_per_row: columns.div_ceil(BLOCK), rows, sparse, index, blocks }
    }

    pub(super) fn add_row(&mut self, default: usize, cells: impl Iterator<Item = (usize, usize)>) {
        let mut sparse = vec![default as u32];
        for (column, value) in cells {
            sparse.push((column << 16 | value) as u32);
        }
        let (number, new) = self.sparse.intern(&sparse);
        self.rows.push(number);
        if new {
            let mut row = vec![default as u32; self.blocks_per_row * BLOCK];
            sparse[1..].iter().for_each(|cell| row[(cell >> 16) as usize] = cell & 0xFFFF);
            self.index.extend(row.chunks(BLOCK).map(|block| self.blocks.intern(block).0));
        }
    }

    pub(super) fn pack(self, packer: &mut Packer) -> Result<(), TooLarge> {
        packer.section(self.rows)?;
        packer.section(self.index)?;
        packer.section(self.blocks.words().iter().map(|&cell| cell as usize))
    }
}
