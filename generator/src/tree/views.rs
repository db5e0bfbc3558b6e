//! Plans the module of typed views: a struct for each kind, and an enum for each rule that chooses
//! among kinds.

use super::children::{Analysis, Count, Faults, Labeller, Marking, Markings, only};
use super::{NamedKinds, NodeKindId, TreeShape, names};
use crate::diagnostic::{Diagnostic, ViewOrigin};
use crate::grammar::Origin;
use crate::lower::Lowered;
use crate::support::{BitSet, IdVec, define_id, sort_by_key};
use crate::syntax::{Definition, Form, Name, RuleDeclId};

define_id! {
    /// An enum of views.
    ChoiceId
}

/// The items of the module. Their names are valid in Rust, and none clashes with another.
#[derive(Clone, Debug)]
pub struct Views {
    /// The name of the module.
    pub module: Name,
    /// The view of each kind. The root of a parse that has given up may have none.
    pub structs: IdVec<NodeKindId, Option<View>>,
    /// The enums.
    pub choices: IdVec<ChoiceId, Choice>,
}

/// The view of one kind.
#[derive(Clone, Debug)]
pub struct View {
    /// The name of the struct.
    pub name: Name,
    /// The name of the kind.
    pub kind_name: String,
    /// The doc comments of what makes the kind.
    pub docs: Vec<String>,
    /// A method for each label, in the order in which they are written.
    pub accessors: Vec<Accessor>,
}

/// The enum of a rule that always comes to one node, of several kinds.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The name of the enum.
    pub name: Name,
    /// The rule.
    pub rule: RuleDeclId,
    /// Its variants.
    pub kinds: BitSet<NodeKindId>,
}

/// The method for a label.
#[derive(Clone, Debug)]
pub struct Accessor {
    /// The label.
    pub name: Name,
    /// Whether it can mark several children.
    pub marks_several: bool,
    /// What it marks.
    pub marked: Marked,
}

/// The type of the children that a label marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marked {
    /// Nodes of one kind.
    View(NodeKindId),
    /// Nodes of just the kinds of an enum.
    Choice(ChoiceId),
    /// Anything else.
    Node,
}

/// The views that `definition` asks for. Those whose names are at fault are reported and left out.
pub fn views(
    definition: &Definition,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Views> {
    let module = definition.options.nodes.clone()?;
    let grammar = &lowered.grammar;
    let named = NamedKinds::new(definition);
    let mut shape = TreeShape::without_roots(&named, grammar);
    let faults = if lowered.sound { Faults::None } else { Faults::Some };
    let analysis = Analysis::new(grammar, &shape, faults);
    shape.add_roots(grammar, &analysis);

    let mut types = names::Types::new(diagnostics);
    let structs = structs(&named, lowered, &shape, &mut types);
    let choices = choices(&named, lowered, &analysis, &mut types);
    let mut views = Views { module, structs, choices };
    for (kind, markings) in markings(definition, lowered, &shape, &analysis).entries() {
        let accessors = markings.iter().map(|(name, marking)| views.accessor(name, marking));
        let accessors = accessors.collect();
        if let Some(view) = &mut views.structs[kind] {
            view.accessors = accessors;
        }
    }
    views.add_written(&named);
    for view in views.structs.iter_mut().flatten() {
        sort_by_key(&mut view.accessors, |accessor| accessor.name.loc);
        types.check_methods(&mut view.accessors);
    }
    Some(views)
}

/// The views, as yet without methods.
fn structs(
    named: &NamedKinds<'_>,
    lowered: &Lowered,
    shape: &TreeShape,
    types: &mut names::Types<'_>,
) -> IdVec<NodeKindId, Option<View>> {
    let view = |name: Name, kind_name: &str, docs: Vec<String>| View {
        name,
        kind_name: kind_name.into(),
        docs,
        accessors: Vec::new(),
    };
    let mut structs = IdVec::filled(shape.kinds.len(), None);
    for kind in named.kinds.ids() {
        let name = named.kinds[kind];
        types.add_kind(name);
        structs[kind] = Some(view(name.clone(), &name.text, Vec::new()));
    }
    for (entry, root) in lowered.grammar.entries.iter().zip(&shape.roots) {
        let rule = &named.definition.rules[entry.decl];
        if !root.is_made_by_rule {
            let name = types.add_rule(&rule.name, ViewOrigin::Root);
            structs[root.kind] = name.map(|it| view(it, &rule.name.text, vec![rule.docs.clone()]));
        }
    }
    structs
}

/// The enums. A rule with parameters has one for all its instances.
fn choices(
    named: &NamedKinds<'_>,
    lowered: &Lowered,
    analysis: &Analysis,
    types: &mut names::Types<'_>,
) -> IdVec<ChoiceId, Choice> {
    let rules = &named.definition.rules;
    let mut handed = IdVec::filled(rules.len(), analysis.never());
    for (id, rule) in lowered.grammar.rules.entries() {
        if let Origin::Declared(decl) = rule.origin {
            handed[decl].allow(&analysis.handed[id]);
        }
    }
    for sequence in &lowered.inlined {
        let shape = named.shape(None, &sequence.marks);
        handed[sequence.rule].allow(&analysis.handed_by(&sequence.symbols, &shape));
    }
    let mut choices = IdVec::default();
    for (rule, handed) in handed.entries() {
        if let Some(kinds) = handed.exactly_one().filter(|kinds| kinds.len() > 1)
            && let Some(name) = types.add_rule(&rules[rule].name, ViewOrigin::Enum)
        {
            choices.push(Choice { name, rule, kinds: kinds.clone() });
        }
    }
    choices
}

/// What the labels of each kind can mark.
fn markings(
    definition: &Definition,
    lowered: &Lowered,
    shape: &TreeShape,
    analysis: &Analysis,
) -> IdVec<NodeKindId, Markings> {
    let mut labeller = Labeller::new(analysis, definition.rules.len());
    let mut markings = IdVec::filled(shape.kinds.len(), Markings::new());
    for (kind, row) in &analysis.nodes {
        labeller.add_row(row, &mut markings[*kind]);
    }
    for (entry, root) in lowered.grammar.entries.iter().zip(&shape.roots) {
        if !root.is_made_by_rule {
            markings[root.kind] = labeller.handed[entry.rule].clone();
        }
    }
    markings
}

impl Views {
    fn accessor(&self, name: &str, marking: &Marking) -> Accessor {
        Accessor {
            name: Name { text: name.into(), loc: marking.loc },
            marks_several: marking.children.most == Count::Several,
            marked: self.marked(marking),
        }
    }

    fn marked(&self, Marking { children, rules, .. }: &Marking) -> Marked {
        if !children.tokens.is_empty() {
            return Marked::Node;
        }
        if let Some(kind) = only(&children.kinds) {
            return Marked::View(kind);
        }
        // `rule condition { expr; }` has the kinds of `expr`, so the name in the form decides.
        let mut marked = Marked::Node;
        for (id, choice) in self.choices.entries() {
            if choice.kinds == children.kinds {
                if rules.contains(choice.rule) {
                    return Marked::Choice(id);
                } else if marked == Marked::Node {
                    marked = Marked::Choice(id);
                }
            }
        }
        marked
    }

    /// Adds the doc comments, and the labels that no production has: those on `()`, and those in a
    /// rule that no entry point reaches.
    fn add_written(&mut self, named: &NamedKinds<'_>) {
        for decl in named.definition.tokens.iter() {
            if let Some(view) = self.view_mut(named.find(decl.node.as_ref())) {
                view.docs.push(decl.docs.clone());
            }
        }
        for rule in named.definition.rules.iter() {
            let first = named.find(rule.node_of(0));
            let mut positions = 0..rule.alternatives.len();
            let has_one_kind = positions.all(|it| named.find(rule.node_of(it)) == first);
            let described = named.find(rule.node.as_ref()).or(first.filter(|_| has_one_kind));
            if let Some(view) = self.view_mut(described) {
                view.docs.push(rule.docs.clone());
            }
            for (position, alternative) in rule.alternatives.iter().enumerate() {
                let Some(view) = self.view_mut(named.find(rule.node_of(position))) else {
                    continue;
                };
                view.docs.push(alternative.docs.clone());
                for part in &alternative.parts {
                    if let Some(label) = &part.label
                        && !view.accessors.iter().any(|it| it.name.text == label.name.text)
                    {
                        let name = label.name.clone();
                        let marks_several = matches!(part.form, Form::Repeat(_));
                        view.accessors.push(Accessor { name, marks_several, marked: Marked::Node });
                    }
                }
            }
        }
        for view in self.structs.iter_mut().flatten() {
            view.docs.retain(|docs| !docs.is_empty());
        }
    }

    fn view_mut(&mut self, kind: Option<NodeKindId>) -> Option<&mut View> {
        self.structs[kind?].as_mut()
    }
}
