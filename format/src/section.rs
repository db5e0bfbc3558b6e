//! Lists of 16-bit numbers inside a byte string.

use core::ops::Range;

/// Stands for no token, mode or string, and ends a list of candidates.
pub const NONE: u16 = u16::MAX;

/// A list of 16-bit numbers.
///
/// In the byte string, each section is its length in 32 bits and then its numbers, all
/// little-endian. The sections stand in the order of their enum, such as
/// [`ParseSection`](crate::ParseSection).
#[derive(Clone, Copy)]
pub struct Section(&'static [[u8; 2]]);

impl Section {
    /// Appends a section that holds `numbers` to `bytes`.
    pub fn write(numbers: &[u16], bytes: &mut impl Extend<u8>) {
        bytes.extend((numbers.len() as u32).to_le_bytes());
        bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
    }

    /// The section at `position` among those of `bytes`. If there is none, as after a compile
    /// error, it is empty.
    pub(crate) const fn find(mut bytes: &'static [u8], mut position: usize) -> Self {
        while let Some((length, rest)) = bytes.split_first_chunk() {
            let (numbers, rest) = rest.split_at(2 * u32::from_le_bytes(*length) as usize);
            if position == 0 {
                return Self(numbers.as_chunks().0);
            }
            bytes = rest;
            position -= 1;
        }
        Self(&[])
    }

    /// The number at `index`.
    #[inline(always)]
    pub const fn get(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    /// The number at an index that is itself a number from the tables.
    #[inline(always)]
    pub const fn at(self, index: u16) -> u16 {
        self.get(index as usize)
    }

    /// The 32-bit number that [`wide`] put at `index`.
    #[inline]
    pub fn wide(self, index: usize) -> usize {
        (u32::from(self.get(index)) | u32::from(self.get(index + 1)) << 16) as usize
    }

    /// Where list number `list` lies, if this section holds the 32-bit offsets of some lists.
    #[inline]
    pub fn range(self, list: u16) -> Range<usize> {
        let index = 2 * usize::from(list);
        self.wide(index)..self.wide(index + 2)
    }

    /// A part of it.
    #[inline(always)]
    pub fn slice(self, range: Range<usize>) -> Self {
        Self(&self.0[range])
    }

    /// Its numbers as they are stored.
    #[inline(always)]
    pub const fn bytes(self) -> &'static [u8] {
        self.0.as_flattened()
    }

    /// How many numbers it has.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    /// Whether it has no numbers.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// Its numbers.
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u16> {
        self.0.iter().map(|pair| u16::from_le_bytes(*pair))
    }
}

/// A number of up to 32 bits as two of 16.
pub fn wide(number: usize) -> [usize; 2] {
    [number & 0xFFFF, number >> 16]
}
