//! Collects the sections and strings of one set of tables.

use rightmost_format::{Section, Token, wide};
use std::marker::PhantomData;

/// One set of tables.
#[derive(Clone, Debug, Default)]
pub struct Packed {
    /// The sections.
    pub bytes: Vec<u8>,
    /// The strings, one after another.
    pub text: String,
}

/// A number did not fit in 16 bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge;

/// `Name` is the enum of the sections. They may be given in any order, and one that is not given
/// stays empty.
pub(super) struct Packer<Name> {
    sections: Vec<Vec<u16>>,
    names: PhantomData<Name>,
    text: String,
    string_lengths: Vec<usize>,
}

impl<Name: Into<usize>> Packer<Name> {
    pub(super) fn new(section_count: usize) -> Self {
        let text = String::new();
        let sections = vec![Vec::new(); section_count];
        Self { sections, names: PhantomData, text, string_lengths: Vec::new() }
    }

    /// Fills a section with records that the format has encoded.
    pub(super) fn records(&mut self, name: Name, numbers: Vec<u16>) {
        self.sections[name.into()] = numbers;
    }

    /// Fills a section with numbers, each of which must fit in 16 bits.
    pub(super) fn numbers(
        &mut self,
        name: Name,
        numbers: impl IntoIterator<Item = usize>,
    ) -> Result<(), TooLarge> {
        let mut section = Vec::new();
        for number in numbers {
            section.push(narrow(number)?);
        }
        self.records(name, section);
        Ok(())
    }

    /// Fills a section with where each of some lists starts, and where the last ends.
    pub(super) fn bounds(
        &mut self,
        name: Name,
        lengths: impl IntoIterator<Item = usize>,
    ) -> Result<(), TooLarge> {
        let ends = lengths.into_iter().scan(0, |end, length| {
            *end += length;
            Some(*end)
        });
        self.numbers(name, [0].into_iter().chain(ends).flat_map(wide))
    }

    /// Adds a string and returns its number.
    pub(super) fn string(&mut self, text: &str) -> Result<u16, TooLarge> {
        self.text += text;
        self.string_lengths.push(text.len());
        id(self.string_lengths.len() - 1)
    }

    /// The tables, with the bounds of their strings in the section `string_bounds`.
    pub(super) fn finish(mut self, string_bounds: Name) -> Result<Packed, TooLarge> {
        let lengths = std::mem::take(&mut self.string_lengths);
        self.bounds(string_bounds, lengths)?;
        let mut bytes = Vec::new();
        self.sections.iter().for_each(|numbers| Section::write(numbers, &mut bytes));
        Ok(Packed { bytes, text: self.text })
    }
}

/// `number` in 16 bits.
#[inline(always)]
pub(super) fn narrow(number: usize) -> Result<u16, TooLarge> {
    if number <= u16::MAX as usize { Ok(number as u16) } else { Err(TooLarge) }
}

/// The same for an id, which must stay below the few highest numbers: those are marks.
pub(super) fn id(number: usize) -> Result<u16, TooLarge> {
    narrow(number).ok().filter(|&id| Token(id).is_real()).ok_or(TooLarge)
}
