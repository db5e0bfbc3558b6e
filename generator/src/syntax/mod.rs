//! A grammar as its author wrote it, with names unresolved and shorthand unexpanded.
//!
//! This is plain data that both readers produce. Places and pieces of Rust appear only as ids,
//! which the reader that made them can turn back into spans and tokens.

mod display;
mod supplied;
mod words;

pub use display::{Sequence, matchers, quoted};
pub use supplied::{Layout, LayoutRole, Supply, Trigger};
pub use words::{ATTRIBUTES, SETTINGS, placeholder, placeholder_name};

use crate::support::{IdVec, define_id};

define_id! {
    /// A place in the source. Only the reader knows where.
    Loc
}
define_id! {
    /// A piece of Rust: a type, an action, a pattern. Only the reader knows its tokens.
    CodeId
}
define_id! {
    /// A `token` or `skip` declaration.
    TokenDeclId
}
define_id! {
    /// A `rule` declaration.
    RuleDeclId
}
define_id! {
    /// A line of the precedence table. Later ones bind tighter.
    LevelId
}

/// A whole grammar.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    /// The name of the struct, or of the yacc file.
    pub name: Name,
    /// The doc comment.
    pub docs: String,
    /// The notation in which it was written.
    pub dialect: Dialect,
    /// What `#[grammar(...)]` or yacc's directives ask for.
    pub options: Options,
    /// Whether the tokens come from another lexer, as they do in every yacc file.
    pub outside_tokens: bool,
    /// Whether `#[allow(unused)]` stands on the struct.
    pub allow_unused: bool,
    /// Whether the reader had to pass over something, so that conflicts may be its doing.
    pub damaged: bool,
    /// Names whose declarations could not be read. Using one is no further mistake.
    pub unreadable: Vec<String>,
    /// The names of the tokens and rules that a `#[cfg]` has removed.
    pub removed: Vec<Name>,
    /// The `pattern` declarations.
    pub patterns: Vec<Pattern>,
    /// The `token` and `skip` declarations, in source order.
    pub tokens: IdVec<TokenDeclId, TokenDecl>,
    /// The `layout` declaration.
    pub layout: Option<Layout>,
    /// The precedence table, loosest first.
    pub levels: IdVec<LevelId, Level>,
    /// The rules, in source order.
    pub rules: IdVec<RuleDeclId, RuleDecl>,
}

/// The notation of a grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// The `grammar!` macro.
    #[default]
    Rust,
    /// A yacc or Bison file. Rules that derive no sentence are dropped with a warning.
    Yacc,
}

/// Settings of a whole grammar.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// How the automaton is built.
    pub algorithm: Algorithm,
    /// Whether every literal matches in any letter case.
    pub ignore_case: bool,
    /// The number of accepted shift/reduce conflicts, and where it is written.
    pub shift_reduce: Option<(usize, Loc)>,
    /// The number of accepted reduce/reduce conflicts, and where it is written.
    pub reduce_reduce: Option<(usize, Loc)>,
    /// Bison's `lr.keep-unreachable-state`: the states that precedence cuts off stay and count.
    pub keep_unreachable_states: bool,
    /// The module of typed views. With it, only `#[node]` makes nodes in syntax trees.
    pub nodes: Option<Name>,
}

/// An LR construction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// No lookahead.
    Lr0,
    /// FOLLOW sets as lookaheads.
    Slr,
    /// LR(1) with all states of the same items merged.
    Lalr,
    /// LR(1) with states merged only where that changes no parse.
    #[default]
    Lr1,
    /// Knuth's LR(1).
    Canonical,
}

impl Algorithm {
    /// Every construction, weakest first.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1, Self::Canonical];

    /// The name that users write.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Lr1 => "lr1",
            Self::Canonical => "canonical",
        }
    }

    /// The construction with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}

/// An identifier, or the contents of a string, with its place.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Name {
    /// Without `r#`, quotes or escapes.
    pub text: String,
    /// Where it is written.
    pub loc: Loc,
}

/// A use of a token or precedence name.
#[derive(Clone, Debug)]
pub struct Mention {
    /// The identifier, or the literal's text.
    pub name: Name,
    /// Whether it is written as a string.
    pub literal: bool,
}

/// A piece of Rust.
#[derive(Clone, Copy, Debug)]
pub struct Code {
    /// The reader's handle for its tokens.
    pub id: CodeId,
    /// Where it is written.
    pub loc: Loc,
    /// How many parameters it has, if it is a closure and that is certain.
    pub parameters: Option<usize>,
}

/// A Rust type.
#[derive(Clone, Debug)]
pub struct WrittenType {
    /// Its tokens.
    pub code: Code,
    /// The text of each token, or its [`placeholder`]. Types that are spelt alike share a value stack.
    pub words: Vec<String>,
}

/// What follows `=>` or `=>?`.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// The closure, path or expression.
    pub code: Code,
    /// Whether it follows `=>?`.
    pub fallible: bool,
}

/// `pattern name = ...;`
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The name used in `(?&name)`.
    pub name: Name,
    /// The texts joined by `|`.
    pub matchers: Vec<Matcher>,
}

/// A literal or a regex.
#[derive(Clone, Debug)]
pub struct Matcher {
    /// The contents of the string.
    pub source: Name,
    /// Whether it is a raw string.
    pub regex: bool,
}

/// A `token` or `skip` declaration.
#[derive(Clone, Debug, Default)]
pub struct TokenDecl {
    /// Its name; none for `skip`.
    pub name: Option<Mention>,
    /// Where to report a mistake in the declaration as a whole.
    pub loc: Loc,
    /// The doc comment.
    pub docs: String,
    /// A literal that also stands for this token, as yacc's `%token LE "<="` declares.
    pub alias: Option<String>,
    /// The type of its value.
    pub ty: Option<WrittenType>,
    /// What it matches in text.
    pub matchers: Vec<Matcher>,
    /// Where the lexer supplies it, if it matches nothing.
    pub supply: Option<Supply>,
    /// The Rust pattern that it matches among the tokens of another lexer.
    pub outside_pattern: Option<Code>,
    /// The condition after the `if` that follows that pattern.
    pub guard: Option<Code>,
    /// What makes its value, from the text or from the bindings of the pattern.
    pub action: Option<Action>,
    /// The modes in which it is active; empty means `main`.
    pub modes: Vec<Name>,
    /// `#[name("...")]`
    pub display_name: Option<String>,
    /// `#[ignore_case]`
    pub ignore_case: bool,
    /// `#[scan(f)]`
    pub scan: Option<Code>,
    /// `#[nested("...")]`
    pub nested: Option<Name>,
    /// `#[until("...")]`
    pub until: Option<Until>,
    /// `#[followed_by(...)]`; empty without it.
    pub followed_by: Vec<Matcher>,
    /// `#[not_followed_by(...)]`; empty without it.
    pub not_followed_by: Vec<Matcher>,
    /// `#[line_start]`
    pub line_start: bool,
    /// `#[span]`
    pub span: bool,
    /// `#[when(f)]`
    pub when: Option<Code>,
    /// `#[contextual]`
    pub contextual: bool,
    /// `#[push(mode)]`
    pub push: Option<Name>,
    /// `#[pop]`. With `push`, the mode is replaced.
    pub pop: bool,
    /// `#[example("...")]`
    pub example: Option<Name>,
    /// `#[repair(...)]`
    pub repair: Option<RepairHint>,
    /// `#[node(Name)]`, on a `skip`.
    pub node: Option<Name>,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
}

/// The arguments of `#[until]`.
#[derive(Clone, Debug)]
pub struct Until {
    /// The literal that closes the region.
    pub close: Name,
    /// The literal that hides the character after it.
    pub escape: Option<Name>,
}

/// What `#[repair(...)]` says about inserting a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairHint {
    /// Insert it before others that do as well.
    Prefer,
    /// Never insert it.
    Never,
}

impl RepairHint {
    /// Each of them.
    pub const ALL: [Self; 2] = [Self::Prefer, Self::Never];

    /// How the attribute spells it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Prefer => "prefer",
            Self::Never => "never",
        }
    }
}

/// A line of the precedence table.
#[derive(Clone, Debug)]
pub struct Level {
    /// What happens on a tie.
    pub associativity: Associativity,
    /// Tokens, and fresh names for `#[prec]`.
    pub members: Vec<Mention>,
    /// Where the line is written.
    pub loc: Loc,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
}

/// How a tie within a precedence level is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// The token is a syntax error.
    Nonassoc,
    /// Nothing is decided, so the conflict stays.
    Level,
}

/// A `rule` declaration.
#[derive(Clone, Debug, Default)]
pub struct RuleDecl {
    /// Its name.
    pub name: Name,
    /// The doc comment.
    pub docs: String,
    /// Whether parsing may start here: a `pub rule`, or yacc's start symbol.
    pub entry: bool,
    /// Its parameters.
    pub parameters: Vec<Parameter>,
    /// The type of its value.
    pub ty: Option<WrittenType>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// Whether a `#[cfg]` has removed any others.
    pub has_removed_alternatives: bool,
    /// `#[inline]`
    pub inline: bool,
    /// `#[node(Name)]`, for the alternatives that have none of their own.
    pub node: Option<Name>,
    /// `#[span]`
    pub span: bool,
    /// `#[name("...")]`
    pub display_name: Option<String>,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
}

/// `item` or `item: T` in a rule's parameter list.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// How the alternatives call it.
    pub name: Name,
    /// The name given to the type of the argument's value.
    pub ty: Option<Name>,
}

/// One way to derive a rule.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Its parts; none for `()`.
    pub parts: Vec<Part>,
    /// Where the parts are written.
    pub loc: Loc,
    /// Its place among all alternatives. The lower wins an accepted reduce/reduce conflict.
    pub rank: usize,
    /// What makes its value.
    pub action: Option<Action>,
    /// How that action gets the values.
    pub input: ActionInput,
    /// `#[span]`
    pub span: bool,
    /// `#[prec(X)]`
    pub prec: Option<Mention>,
    /// `#[yield_to(...)]`
    pub yield_to: Vec<Mention>,
    /// `#[fork]`, or each token of `#[fork(...)]`.
    pub forks: Vec<ForkMark>,
    /// `#[node(Name)]`
    pub node: Option<Name>,
    /// The doc comment.
    pub docs: String,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
}

/// Says that the parser is to read further where ending an alternative is in a conflict.
#[derive(Clone, Debug)]
pub struct ForkMark {
    /// The lookahead of the conflict; none for any.
    pub token: Option<Mention>,
    /// That token, or else the attribute.
    pub loc: Loc,
}

/// How the action of an alternative gets its values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ActionInput {
    /// It is called with all of them in order, whatever their labels.
    #[default]
    Arguments,
    /// It is an expression whose variables are the labels.
    Labels,
}

/// The `label` of `label:form`.
#[derive(Clone, Debug)]
pub struct Label {
    /// Its name. Forms may share one, as long as at most one of them binds a variable.
    pub name: Name,
    /// Whether the action plainly takes it for a variable, so that the form must have a value.
    pub is_read: bool,
}

/// One element of an alternative.
#[derive(Clone, Debug)]
pub struct Part {
    /// What it is.
    pub form: Form,
    /// Its label. Only a part that stands directly in an alternative has one.
    pub label: Option<Label>,
    /// Where it is written, without the label.
    pub loc: Loc,
}

/// The forms that a part can take.
#[derive(Clone, Debug)]
pub enum Form {
    /// A token, rule or parameter, or `error`, with its arguments.
    Name(String, Vec<Part>),
    /// `"text"`
    Literal(String),
    /// `@x`
    Spanned(Box<Part>),
    /// `&x`
    Text(Box<Part>),
    /// `x?`
    Optional(Box<Part>),
    /// `x*` and `x+`, with or without a separator.
    Repeat(Repeat<Box<Part>>),
    /// `(x y | z)`
    Group(Vec<Vec<Part>>),
    /// Something that the reader has already reported.
    Unreadable,
}

/// A repetition of `P`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat<P> {
    /// What is repeated.
    pub item: P,
    /// `*` rather than `+`.
    pub may_be_empty: bool,
    /// What follows `%` or `%%`.
    pub separator: Option<P>,
    /// `%%` rather than `%`.
    pub trailing: bool,
}

impl Definition {
    /// The name in each `#[node]`: those of the skips, and then those of the rules.
    pub fn node_names(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        for decl in self.tokens.iter() {
            names.extend(&decl.node);
        }
        for rule in self.rules.iter() {
            names.extend(&rule.node);
            for alternative in &rule.alternatives {
                names.extend(&alternative.node);
            }
        }
        names
    }
}

impl Alternative {
    /// The labels of its parts, in order.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.parts.iter().filter_map(|part| part.label.as_ref())
    }
}

impl Part {
    /// A part without a label.
    pub fn new(form: Form, loc: Loc) -> Self {
        Self { form, label: None, loc }
    }

    /// Calls `visit` with this part and with every part inside it, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Part)) {
        visit(self);
        match &self.form {
            Form::Name(_, arguments) => arguments.iter().for_each(|part| part.walk(visit)),
            Form::Spanned(inner) | Form::Text(inner) | Form::Optional(inner) => inner.walk(visit),
            Form::Repeat(repeat) => {
                repeat.item.walk(visit);
                repeat.separator.iter().for_each(|part| part.walk(visit));
            }
            Form::Group(branches) => branches.iter().flatten().for_each(|part| part.walk(visit)),
            Form::Literal(_) | Form::Unreadable => {}
        }
    }
}

impl RuleDecl {
    /// The kind of node that `#[node]` has its alternative at `position` make.
    pub fn node_of(&self, position: usize) -> Option<&Name> {
        self.alternatives.get(position)?.node.as_ref().or(self.node.as_ref())
    }

    /// The position of its parameter of this name, which hides any token or rule.
    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.name.text == name)
    }

    /// Calls `visit` with every part of every alternative.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Part)) {
        for alternative in &self.alternatives {
            alternative.parts.iter().for_each(|part| part.walk(visit));
        }
    }
}

impl TokenDecl {
    /// The names of the modes in which it is active.
    pub fn mode_names(&self) -> impl Iterator<Item = &str> {
        let written = self.modes.iter().map(|mode| mode.text.as_str());
        written.chain(self.modes.is_empty().then_some("main"))
    }
}
