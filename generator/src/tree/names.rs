//! Names the types in the module of views, and reports the names that clash.

use super::Accessor;
use crate::diagnostic::{Diagnostic, NodeKind, ViewOrigin};
use crate::syntax::{Loc, Name};
use std::collections::HashMap;
use unicode_ident::{is_xid_continue, is_xid_start};

/// What views have besides the methods of their labels.
const MEMBERS: [&str; 3] = ["cast", "node", "KIND"];

/// The types so far.
pub(super) struct Types<'a> {
    taken: HashMap<String, (ViewOrigin, Loc)>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Types<'a> {
    pub(super) fn new(diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self { taken: HashMap::new(), diagnostics }
    }

    /// Takes a name that `#[node]` gives. These come first, and each only once.
    pub(super) fn add_kind(&mut self, name: &Name) {
        // A kind is also a variant of enums, which would hide their methods.
        if MEMBERS.contains(&name.text.as_str()) {
            self.report(name.loc, NodeKind::KindIsMember { name: name.text.clone() });
        }
        self.taken.insert(name.text.clone(), (ViewOrigin::Kind, name.loc));
    }

    /// The name of the type that `rule` gets; none if it is at fault.
    pub(super) fn add_rule(&mut self, rule: &Name, origin: ViewOrigin) -> Option<Name> {
        let name = camel_case(&rule.text);
        let is_valid = name.starts_with(is_xid_start) && name.chars().all(is_xid_continue);
        if !is_valid || name == "Self" {
            self.report(rule.loc, NodeKind::NoTypeName { rule: rule.text.clone(), origin });
            return None;
        }
        if let Some(&first) = self.taken.get(&name) {
            self.report(rule.loc, NodeKind::Clash { name, rule: rule.text.clone(), origin, first });
            return None;
        }
        self.taken.insert(name.clone(), (origin, rule.loc));
        Some(Name { text: name, loc: rule.loc })
    }

    /// Removes the methods whose names a view has already.
    pub(super) fn check_methods(&mut self, accessors: &mut Vec<Accessor>) {
        accessors.retain(|Accessor { name, .. }| {
            let is_member = MEMBERS.contains(&name.text.as_str());
            // One label may be handed to several views.
            if is_member && !self.diagnostics.iter().any(|known| known.loc == name.loc) {
                self.report(name.loc, NodeKind::LabelIsMember { label: name.text.clone() });
            }
            !is_member
        });
    }

    fn report(&mut self, loc: Loc, kind: NodeKind) {
        self.diagnostics.push(Diagnostic::new(loc, kind));
    }
}

/// `IfStmt` for `if_stmt`.
fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut characters = word.chars();
        if let Some(first) = characters.next() {
            camel.extend(first.to_uppercase());
            camel += characters.as_str();
        }
    }
    camel
}
