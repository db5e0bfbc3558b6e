//! Writes a [`Grid`]: as it is if it is small, and else with equal rows and blocks stored once.

use super::packer::{Packer, TooLarge};
use crate::support::Interner;
use rightmost_format::Grid;

/// The most cells of a table that is stored as it is, where a lookup takes one load and not three.
const MAX_PLAIN_CELLS: usize = 32_768;

/// A row, by its commonest value and the cells that differ from that.
#[derive(Clone, Default)]
pub(super) struct SparseRow {
    pub default: u16,
    /// Each column with its value.
    pub cells: Vec<(usize, u16)>,
}

/// Fills the three sections of a grid: its rows, its blocks and its cells.
pub(super) fn pack<Name: Ord + Into<usize>>(
    rows: &[SparseRow],
    columns: usize,
    [row_section, block_section, cell_section]: [Name; 3],
    packer: &mut Packer<Name>,
) -> Result<(), TooLarge> {
    if rows.len() * columns <= MAX_PLAIN_CELLS {
        let mut cells = Vec::new();
        for row in rows {
            let start = cells.len();
            cells.resize(start + columns, row.default);
            row.cells.iter().for_each(|&(column, value)| cells[start + column] = value);
        }
        packer.records(cell_section, cells);
        return Ok(());
    }

    let mut distinct_rows = Interner::default();
    let mut distinct_blocks = Interner::default();
    let mut row_numbers = Vec::new();
    let mut block_numbers = Vec::new();
    for row in rows {
        let mut key = vec![u32::from(row.default)];
        for &(column, value) in &row.cells {
            key.push((column as u32) << 16 | u32::from(value));
        }
        let (number, is_new) = distinct_rows.intern(&key);
        row_numbers.push(number);
        if is_new {
            let mut cells = vec![u32::from(row.default); columns.next_multiple_of(Grid::BLOCK)];
            row.cells.iter().for_each(|&(column, value)| cells[column] = value.into());
            let blocks = cells.chunks(Grid::BLOCK);
            block_numbers.extend(blocks.map(|block| distinct_blocks.intern(block).0));
        }
    }
    packer.numbers(row_section, row_numbers)?;
    packer.numbers(block_section, block_numbers)?;
    packer.numbers(cell_section, distinct_blocks.words().iter().map(|&cell| cell as usize))
}
