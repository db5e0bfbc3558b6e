//! Which names are `typedef` names, here and now.

use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Type,
    /// An object, a function or an enumeration constant.
    Value,
}

/// The ordinary identifiers of one scope. Tags, members and labels hide none of them.
pub type Names<'src> = HashMap<&'src str, Meaning>;

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// It ends at a closing bracket.
    Brackets,
    /// It ends with a statement: C11 makes a block of each `if`, `switch` and loop, and of each of
    /// their bodies, braces or not.
    Statement,
}

#[derive(Default)]
pub struct Scopes<'src> {
    file: Names<'src>,
    inner: Vec<(Extent, Names<'src>)>,
    /// Set while the parser reads a token to see whether an `if` has an `else`.
    ///
    /// In `for (int T;;) if (a) b; T x;` the second `T` is read before any action can close the
    /// scope of the first. But a name is not `else`, so if one comes, every statement that is open
    /// inside the nearest braces has ended.
    pub awaiting_else: bool,
}

impl<'src> Scopes<'src> {
    pub fn is_type(&self, name: &str) -> bool {
        let ended = |extent| self.awaiting_else && extent == Extent::Statement;
        let inner = self.inner.iter().rev().skip_while(|(extent, _)| ended(*extent));
        let mut visible = inner.map(|(_, names)| names).chain([&self.file]);
        visible.find_map(|names| names.get(name)) == Some(&Meaning::Type)
    }

    pub fn depth(&self) -> usize {
        self.inner.len()
    }

    pub fn declare(&mut self, name: &'src str, meaning: Meaning) {
        self.innermost().insert(name, meaning);
    }

    pub fn open(&mut self, extent: Extent) {
        self.inner.push((extent, Names::new()));
    }

    /// Opens a function's parameters again, for its body.
    pub fn reopen(&mut self, names: Names<'src>) {
        self.inner.push((Extent::Brackets, names));
    }

    pub fn close(&mut self) -> Names<'src> {
        self.awaiting_else = false;
        self.inner.pop().expect("the grammar closes only what it has opened").1
    }

    /// Closes what turned out to be no scope, and keeps its names.
    pub fn dissolve(&mut self) {
        let names = self.close();
        self.innermost().extend(names);
    }

    fn innermost(&mut self) -> &mut Names<'src> {
        self.inner.last_mut().map_or(&mut self.file, |(_, names)| names)
    }
}
