//! Tables, and the rules against defining anything twice.

use crate::value::{Key, Value};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

#[derive(Default)]
pub struct Table {
    pub entries: BTreeMap<String, Value>,
    origin: Origin,
}

/// What made a table, which decides what may add to it.
#[derive(Clone, Copy, Default, PartialEq)]
enum Origin {
    /// It is the `a` of `[a.b]`, and may yet be defined.
    #[default]
    Implied,
    /// `[a]` or `[[a]]`: the lines below add to it, and so do longer headers.
    Header,
    /// `a.b = 1`: other dotted keys add to it, and so do longer headers.
    Dotted,
    /// `a = {}`: nothing adds to it.
    Inline,
}

impl Table {
    fn new(origin: Origin) -> Self {
        Self { entries: BTreeMap::new(), origin }
    }

    /// `{ key = value, ... }`
    pub fn inline(pairs: Vec<(Vec<String>, Value)>) -> Result<Self, String> {
        let mut table = Self::new(Origin::Inline);
        pairs.into_iter().try_for_each(|(key, value)| table.assign(&key, value))?;
        Ok(table)
    }

    /// `key = value`
    pub fn assign(&mut self, key: &[String], value: Value) -> Result<(), String> {
        let (mut table, last) = (self, key.len() - 1);
        for (at, part) in key[..last].iter().enumerate() {
            table = match table.entry(part, Value::Table(Self::default())) {
                Value::Table(inner) if matches!(inner.origin, Origin::Implied | Origin::Dotted) => {
                    inner.origin = Origin::Dotted;
                    inner
                }
                _ => return Err(already_defined(&key[..=at])),
            };
        }
        match table.entries.entry(key[last].clone()) {
            Entry::Vacant(place) => _ = place.insert(value),
            Entry::Occupied(_) => return Err(already_defined(key)),
        }
        Ok(())
    }

    /// `[key]`
    pub fn define(&mut self, key: &[String]) -> Result<(), String> {
        let last = key.len() - 1;
        match self.reach(&key[..last])?.entry(&key[last], Value::Table(Self::default())) {
            Value::Table(table) if table.origin == Origin::Implied => table.origin = Origin::Header,
            _ => return Err(already_defined(key)),
        }
        Ok(())
    }

    /// `[[key]]`
    pub fn append(&mut self, key: &[String]) -> Result<(), String> {
        let last = key.len() - 1;
        match self.reach(&key[..last])?.entry(&key[last], Value::Tables(Vec::new())) {
            Value::Tables(tables) => tables.push(Self::new(Origin::Header)),
            _ => return Err(already_defined(key)),
        }
        Ok(())
    }

    /// The table that `key` means in a header. Of an array of tables, that is the latest.
    pub fn reach(&mut self, key: &[String]) -> Result<&mut Self, String> {
        let mut table = self;
        for (at, part) in key.iter().enumerate() {
            table = match table.entry(part, Value::Table(Self::default())) {
                Value::Table(inner) if inner.origin != Origin::Inline => inner,
                Value::Tables(tables) => tables.last_mut().expect("`append` has put one in"),
                _ => return Err(already_defined(&key[..=at])),
            };
        }
        Ok(table)
    }

    fn entry(&mut self, name: &str, otherwise: Value) -> &mut Value {
        self.entries.entry(name.into()).or_insert(otherwise)
    }
}

fn already_defined(key: &[String]) -> String {
    let parts = Vec::from_iter(key.iter().map(|part| Key(part).to_string()));
    format!("`{}` is already defined", parts.join("."))
}
