//! Random labels and `#[node]`s, held to the derivation from which a text was made.
//!
//! Each alternative and each optional or repeated form starts with a word of its own, so a text has
//! one derivation. Nothing here looks at the expanded grammar.

use crate::OnFailure;
use crate::typing::Typist;
use rightmost::__private::tree_with_stretches;
use rightmost::tree::{Node, Tree};
use rightmost_generator::grammar::ProductionId;
use rightmost_generator::support::Id;
use rightmost_generator::tree::{Marked, Views, views};
use rightmost_workbench::interpreter::Interpreter;
use support::random::Rng;

const LABELS: [&str; 3] = ["x", "y", "z"];
const KINDS: [&str; 4] = ["A", "B", "C", "D"];

enum Form {
    Literal(String),
    Number,
    Rule(usize),
    /// `around<form>`, which labels its argument `z` between two literals.
    Around(Box<Form>),
    Optional(Vec<Form>),
    List {
        item: Vec<Form>,
        separator: Option<String>,
    },
}

struct Alternative {
    node: Option<&'static str>,
    parts: Vec<(Option<&'static str>, Form)>,
}

struct Rule {
    is_inline: bool,
    node: Option<&'static str>,
    alternatives: Vec<Alternative>,
}

/// A node or a token, with the labels that mark it in its parent.
#[derive(Debug, PartialEq)]
struct Child {
    kind: String,
    labels: [bool; LABELS.len()],
    children: Vec<Child>,
}

struct Language {
    has_nodes: bool,
    rules: Vec<Rule>,
    words: Vec<String>,
}

impl Form {
    fn source(&self) -> String {
        let group = |forms: &[Form]| Vec::from_iter(forms.iter().map(Form::source)).join(" ");
        match self {
            Self::Literal(word) => format!("{word:?}"),
            Self::Number => "NUM".into(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Around(form) => format!("around<{}>", form.source()),
            Self::Optional(forms) => format!("({})?", group(forms)),
            Self::List { item, separator: None } => format!("({})*", group(item)),
            Self::List { item, separator: Some(word) } => format!("({})+ % {word:?}", group(item)),
        }
    }

    /// The kinds that a label on this form leaves out. An argument is never a literal here.
    fn left_out(&self) -> Vec<String> {
        let source = self.source();
        let pieces = Vec::from_iter(source.split('"'));
        let has_name = pieces.iter().step_by(2).any(|piece| piece.contains(char::is_alphabetic));
        let literals = pieces.iter().skip(1).step_by(2).filter(|_| has_name);
        literals.map(|word| format!("{word:?}")).collect()
    }
}

impl Language {
    fn new(rng: &mut Rng) -> Self {
        let mut language = Self { has_nodes: rng.chance(80), rules: Vec::new(), words: Vec::new() };
        let count = 2 + rng.below(4);
        for rule in 0..count {
            let alternatives = (0..=rng.below(3)).map(|_| language.alternative(rng, rule, count));
            let alternatives = alternatives.collect();
            let node = language.kind(rng, 20);
            language.rules.push(Rule { is_inline: rule > 0 && rng.chance(40), node, alternatives });
        }
        language
    }

    fn kind(&self, rng: &mut Rng, percent: usize) -> Option<&'static str> {
        (self.has_nodes && rng.chance(percent)).then(|| *rng.pick(&KINDS))
    }

    fn word(&mut self) -> String {
        self.words.push(format!("w{}", self.words.len()));
        self.words[self.words.len() - 1].clone()
    }

    fn alternative(&mut self, rng: &mut Rng, rule: usize, count: usize) -> Alternative {
        let mut forms = Vec::new();
        if rule + 1 < count && rng.chance(20) {
            forms.push(Form::Rule(rule + 1 + rng.below(count - rule - 1)));
        } else {
            forms.push(Form::Literal(self.word()));
            // So many optional parts need a tail.
            if rule == 0 && rng.chance(15) {
                forms.extend((0..8).map(|_| Form::Optional(vec![Form::Literal(self.word())])));
            }
            forms.extend((0..rng.below(4)).map(|_| self.form(rng, rule, count)));
            if forms.len() > 1 && rng.chance(70) {
                forms.push(Form::Literal(self.word()));
            }
        }
        let label = |rng: &mut Rng| rng.chance(50).then(|| *rng.pick(&LABELS));
        let parts = forms.into_iter().map(|form| (label(rng), form)).collect();
        Alternative { node: self.kind(rng, 55), parts }
    }

    fn form(&mut self, rng: &mut Rng, rule: usize, count: usize) -> Form {
        let later = match count - rule - 1 {
            0 => Form::Number,
            others => Form::Rule(rule + 1 + rng.below(others)),
        };
        // Only an optional form leads back, so every rule has a sentence.
        let mut group = |rng: &mut Rng, later| {
            let second = if rng.chance(25) { Form::Rule(0) } else { later };
            let mut forms = vec![Form::Literal(self.word())];
            forms.extend(rng.chance(80).then_some(second));
            forms
        };
        match rng.below(8) {
            0 => Form::Number,
            1 => Form::Around(Box::new(later)),
            2 => Form::Optional(group(rng, later)),
            3 => Form::List { item: group(rng, later), separator: None },
            4 => Form::List { item: vec![later], separator: Some(self.word()) },
            _ => later,
        }
    }

    fn source(&self) -> String {
        let node = |kind: Option<&str>| kind.map_or(String::new(), |it| format!("#[node({it})] "));
        let setting = if self.has_nodes { "#[grammar(nodes = syntax)]" } else { "" };
        let mut source = format!(
            r#"{setting} struct G; skip " "; token NUM = r"[0-9]+";
            rule around<item> {{ "(" z:item ")"; }}"#
        );
        for (number, rule) in self.rules.iter().enumerate() {
            let inline = if rule.is_inline { "#[inline]" } else { "" };
            let visibility = if number == 0 { "pub" } else { "" };
            source += &format!("\n{}{inline} {visibility} rule r{number} {{", node(rule.node));
            for alternative in &rule.alternatives {
                source += &format!("\n    {}", node(alternative.node));
                for (label, form) in &alternative.parts {
                    source += &label.map_or(String::new(), |label| format!("{label}:"));
                    source += &format!("{} ", form.source());
                }
                source += ";";
            }
            source += "}";
        }
        source
    }

    /// Adds a derivation of `form` to `text`, and gives the children that it comes to.
    fn derive(&self, form: &Form, rng: &mut Rng, text: &mut String) -> Vec<Child> {
        let mut leaf = |kind: String, word: &str| {
            *text += word;
            *text += " ";
            vec![Child::new(kind, Vec::new())]
        };
        let mut children = Vec::new();
        match form {
            Form::Literal(word) => return leaf(format!("{word:?}"), word),
            Form::Number => return leaf("NUM".into(), "7"),
            &Form::Rule(number) => {
                let rule = &self.rules[number];
                let alternative = rng.pick(&rule.alternatives);
                for (label, form) in &alternative.parts {
                    children.extend(marked(self.derive(form, rng, text), *label, form));
                }
                let by_default = (!self.has_nodes && !rule.is_inline).then(|| form.source());
                if let Some(kind) = alternative.node.or(rule.node).map(String::from).or(by_default)
                {
                    return vec![Child::new(kind, children)];
                }
            }
            Form::Around(inner) => {
                children.extend(self.derive(&Form::Literal("(".into()), rng, text));
                children.extend(marked(self.derive(inner, rng, text), Some("z"), inner));
                children.extend(self.derive(&Form::Literal(")".into()), rng, text));
                if !self.has_nodes {
                    return vec![Child::new(form.source(), children)];
                }
            }
            Form::Optional(forms) => {
                for form in forms.iter().take(if text.len() < 150 { 2 * rng.below(2) } else { 0 }) {
                    children.extend(self.derive(form, rng, text));
                }
            }
            Form::List { item, separator } => {
                let more = if text.len() < 150 { rng.below(3) } else { 0 };
                for index in 0..more + usize::from(separator.is_some()) {
                    let separator = separator.clone().filter(|_| index > 0).map(Form::Literal);
                    for form in separator.iter().chain(item) {
                        children.extend(self.derive(form, rng, text));
                    }
                }
            }
        }
        children
    }
}

fn marked(mut children: Vec<Child>, label: Option<&str>, form: &Form) -> Vec<Child> {
    if let Some(label) = LABELS.iter().position(|&known| Some(known) == label) {
        let left_out = form.left_out();
        for child in &mut children {
            child.labels[label] |= !left_out.contains(&child.kind);
        }
    }
    children
}

impl Child {
    fn new(kind: String, children: Vec<Child>) -> Self {
        Self { kind, labels: [false; LABELS.len()], children }
    }

    fn of(node: Node<'_>) -> Self {
        let marked = LABELS.map(|label| Vec::from_iter(node.labelled(label)));
        let children = node.children().filter(|child| !child.is_skipped()).map(|child| Self {
            labels: marked.each_ref().map(|marked| marked.contains(&child)),
            ..Self::of(child)
        });
        Self::new(node.kind().name().into(), children.collect())
    }
}

/// Checks that each label in `tree` has a method whose type has room for all that it marks.
fn check_views(views: &Views, tree: &Tree) {
    let name = |kind| views.structs[kind].as_ref().unwrap().kind_name.as_str();
    for node in tree.root().descendants() {
        let mut structs = views.structs.iter().flatten();
        let Some(view) = structs.find(|it| it.kind_name == node.kind().name()) else { continue };
        // A parse that gives up has a root whatever the children are.
        if node.parent().is_none() && tree.errors().next().is_some() {
            continue;
        }
        for label in LABELS {
            for (index, child) in node.labelled(label).enumerate() {
                let accessor = view.accessors.iter().find(|it| it.name.text == label).unwrap();
                assert!(index == 0 || accessor.marks_several, "{label} of {node:?}");
                let kinds = match accessor.marked {
                    Marked::View(kind) => vec![name(kind)],
                    Marked::Choice(it) => views.choices[it].kinds.iter().map(name).collect(),
                    Marked::Node => continue,
                };
                assert!(kinds.contains(&child.kind().name()), "{label} of {node:?}");
            }
        }
    }
}

/// A language without conflicts, with its parser and its views.
fn language(rng: &mut Rng) -> (Language, Interpreter, Option<Views>) {
    loop {
        let language = Language::new(rng);
        let (definition, built) = support::build(&language.source());
        if built.automaton.as_ref().unwrap().counts == Default::default() {
            let mut errors = Vec::new();
            let views = views(&definition, &built.lowered, &mut errors);
            assert_eq!(errors, []);
            return (language, support::interpreter(&definition, &built).unwrap(), views);
        }
    }
}

#[test]
fn nodes_and_labels_are_those_of_the_derivation() {
    let mut rng = Rng::new(173);
    let mut labelled = 0;
    for _ in 0..100 {
        let (language, mut interpreter, views) = language(&mut rng);
        let mut parsed = Vec::new();
        for _ in 0..3 {
            let mut text = String::new();
            let children = language.derive(&Form::Rule(0), &mut rng, &mut text);
            let parser = interpreter.parser(ProductionId::new(0));
            parsed.push((tree_with_stretches(parser, &text, *rng.pick(&[1, 5, 100])), children));
        }
        for (tree, mut children) in parsed {
            let _input = OnFailure(|| format!("{}\n{tree:?}", language.source()));
            support::trees::check(&tree);
            assert_eq!(tree.errors().count(), 0);
            views.iter().for_each(|views| check_views(views, &tree));
            let mut wanted = Child::new("r0".into(), Vec::new());
            if !language.has_nodes || language.makes_one_node(0) {
                let only = children.remove(0);
                wanted = Child::new(only.kind, only.children);
            } else {
                wanted.children = children;
            }
            assert_eq!(Child::of(tree.root()), wanted);
            labelled += tree.root().descendants().filter_map(|it| it.labelled("x").next()).count();
        }
    }
    assert!(labelled > 150, "only {labelled} nodes had the label");
}

impl Language {
    fn makes_one_node(&self, rule: usize) -> bool {
        let rule = &self.rules[rule];
        rule.alternatives.iter().all(|alternative| {
            alternative.node.or(rule.node).is_some()
                || matches!(alternative.parts[..], [(_, Form::Rule(it))] if self.makes_one_node(it))
        })
    }
}

#[test]
fn the_labels_of_an_edited_tree_are_those_of_a_fresh_one() {
    let mut rng = Rng::new(174);
    let mut broken = 0;
    for _ in 0..40 {
        let (language, mut interpreter, views) = language(&mut rng);
        let start = ProductionId::new(0);
        let mut text = String::new();
        language.derive(&Form::Rule(0), &mut rng, &mut text);
        let stretch = *rng.pick(&[1, 3, 8]);
        let mut edited = tree_with_stretches(interpreter.parser(start), &text, stretch);
        let words = language.words.iter().map(|word| &*format!(" {word} ").leak());
        let words = Vec::from_iter(words.chain([" ", "7", "?", "(", ")"]));
        let mut typist = Typist::new(&words);
        for _ in 0..8 {
            let (span, replacement) = typist.edit(&mut rng, &text);
            let before = text.clone();
            let _input = OnFailure(|| {
                format!("{}\n{before:?} {span:?} {replacement:?} {stretch}", language.source())
            });
            text.replace_range(span.start..span.end, &replacement);
            interpreter.parser(start).edit(&mut edited, span, &replacement).unwrap();
            let fresh = interpreter.parser(start).tree(&text);
            let _trees = OnFailure(|| format!("edited:\n{edited:?}fresh:\n{fresh:?}"));
            support::trees::check(&edited);
            assert!(edited == fresh);
            assert_eq!(Child::of(edited.root()), Child::of(fresh.root()));
            views.iter().for_each(|views| check_views(views, &fresh));
            broken += usize::from(fresh.errors().next().is_some());
        }
    }
    assert!(broken > 100, "only {broken} texts were broken");
}
