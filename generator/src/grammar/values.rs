//! The values of symbols and how each production makes one. No automaton depends on this.

use super::{ProductionId, RuleId, Symbol, TokenId};
use crate::support::{IdVec, define_id};
use crate::syntax::{self, Loc, Name, WrittenType, placeholder_name};
use std::ops::Range;
use std::rc::Rc;

define_id! {
    /// An alternative's action, with the types of one instance of its rule.
    ActionId
}

/// The typed side of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Values {
    /// The type of each token's value.
    pub of_token: IdVec<TokenId, Option<Type>>,
    /// The type of each rule's value.
    pub of_rule: IdVec<RuleId, Option<Type>>,
    /// Every action, those of unused rules included, so that all are type-checked.
    pub actions: IdVec<ActionId, Action>,
    /// How each production makes its value.
    pub recipes: IdVec<ProductionId, Vec<Instruction>>,
}

impl Values {
    /// Whether any production takes the text of its symbols.
    pub fn use_text(&self) -> bool {
        self.recipes.iter().flatten().any(|step| matches!(step, Instruction::Text(_)))
    }

    /// The type of a symbol's value.
    pub fn of(&self, symbol: Symbol) -> Option<&Type> {
        match symbol {
            Symbol::Token(token) => self.of_token[token].as_ref(),
            Symbol::Rule(rule) => self.of_rule[rule].as_ref(),
        }
    }
}

/// What the type parameters of a rule stand for in one instance.
pub type Bindings = Rc<[(String, Type)]>;

/// The type of a value.
#[derive(Clone, Debug)]
pub struct Type {
    /// How it is made up.
    pub shape: Rc<Shape>,
    /// Its spelling. Equal keys mean equal types; rustc judges the others.
    pub key: Rc<str>,
}

/// How a type is made up.
#[derive(Debug)]
pub enum Shape {
    /// As the author wrote it, with the type parameters replaced.
    Written(WrittenType, Bindings),
    /// `Span`
    Span,
    /// `&'src str`
    Text,
    /// `Option<T>`
    Optional(Type),
    /// `Vec<T>`
    List(Type),
    /// `(A, B, ...)`
    Tuple(Vec<Type>),
}

impl Type {
    /// The type of this shape.
    pub fn new(shape: Shape) -> Self {
        let key = match &shape {
            Shape::Written(written, bindings) => {
                let words = written.words.iter().map(|word| {
                    let Some(used) = placeholder_name(word) else { return word.as_str() };
                    bindings.iter().find(|(name, _)| name == used).map_or(used, |(_, ty)| &ty.key)
                });
                Vec::from_iter(words).join(" ")
            }
            Shape::Span => "$Span".into(),
            Shape::Text => "& ' src $str".into(),
            Shape::Optional(inner) => format!("$Option < {} >", inner.key),
            Shape::List(inner) => format!("$Vec < {} >", inner.key),
            Shape::Tuple(fields) if fields.is_empty() => "( )".into(),
            Shape::Tuple(fields) => {
                format!("( {} )", Vec::from_iter(fields.iter().map(|ty| &*ty.key)).join(" , "))
            }
        };
        Self { shape: Rc::new(shape), key: key.into() }
    }

    /// Whether its spelling shows that it fits in a register or two.
    pub fn is_small(&self) -> bool {
        let word = self.first_word();
        is_number(word) || matches!(word, "&" | "bool" | "char" | "Box" | "Rc" | "Arc" | "$Span")
    }

    /// Whether it is spelt `&'src str`.
    pub fn is_text(&self) -> bool {
        matches!(&*self.key, "& ' src str" | "& ' src $str")
    }

    /// The first token of its spelling.
    pub fn first_word(&self) -> &str {
        self.key.split(' ').next().unwrap_or_default()
    }

    /// Nothing for no values, the type of a single one, or else a tuple.
    pub fn gather(types: &[Type]) -> Option<Type> {
        match types {
            [] | [_] => types.first().cloned(),
            _ => Some(Self::new(Shape::Tuple(types.to_vec()))),
        }
    }
}

/// Whether a closure that gets no values may itself be the value, as in
/// `rule op: fn(i32, i32) -> i32 { "+" => |a, b| a + b; }`. `first_word` starts the declared type,
/// which has to be a function pointer. Most names could be an alias of one.
pub fn may_be_the_value(action: syntax::Action, first_word: Option<&str>) -> bool {
    let Some(first_word) = first_word.filter(|_| !action.fallible) else { return false };
    let is_other = matches!(
        first_word,
        "&" | "[" | "bool" | "char" | "String" | "Vec" | "Option" | "Result" | "Box" | "Rc" | "Arc"
    );
    // A `$` starts the types that shorthand makes.
    !(is_other || is_number(first_word) || first_word.starts_with('$'))
}

fn is_number(word: &str) -> bool {
    word.strip_prefix(['i', 'u', 'f'])
        .is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}

/// A function from values to a value.
#[derive(Clone, Debug)]
pub struct Action {
    /// What the author wrote. With none, the inputs pass through, and rustc checks that they fit.
    pub written: Option<syntax::Action>,
    /// What the type parameters in it stand for.
    pub bindings: Bindings,
    /// The values that it takes.
    pub inputs: Vec<Type>,
    /// If what the author wrote is an expression over labels, the variable for each input.
    pub variables: Option<Vec<Variable>>,
    /// The value that it gives.
    pub output: Option<Type>,
    /// Its alternative.
    pub loc: Loc,
}

/// A variable of an action that is an expression over labels.
#[derive(Clone, Debug)]
pub enum Variable {
    /// `span`, under `#[span]`.
    Span,
    /// A label of a form that has a value.
    Label(Name),
}

/// One instruction of a recipe, which works on a stack of values and ends with the production's own.
///
/// Positions count the production's symbols. A value that no instruction takes is dropped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// Pushes the value of the symbol at this position.
    Take(usize),
    /// Pushes the span of the symbols at these positions.
    Span(Range<usize>),
    /// Pushes the text that the symbols at these positions cover.
    Text(Range<usize>),
    /// Replaces an action's inputs by its output. If it fails, these symbols are to blame.
    Call(ActionId, Range<usize>),
    /// Wraps the top value in `Some`.
    Some,
    /// Pushes `None`.
    None,
    /// Replaces this many values by their tuple.
    Tuple(usize),
    /// Replaces a tuple by this many fields.
    Unpack(usize),
    /// Pushes an empty list.
    EmptyList,
    /// Replaces the top value by a list that holds it.
    StartList,
    /// Appends the top value to the first symbol's list, which is also the result. Always last.
    Append,
    /// Drops this many values.
    Drop(usize),
}

impl Instruction {
    /// The same instruction with `offset` symbols put before those that it names.
    pub(crate) fn shifted(&self, offset: usize) -> Self {
        let moved = |range: &Range<usize>| range.start + offset..range.end + offset;
        match self {
            Self::Take(position) => Self::Take(position + offset),
            Self::Span(range) => Self::Span(moved(range)),
            Self::Text(range) => Self::Text(moved(range)),
            Self::Call(action, range) => Self::Call(*action, moved(range)),
            other => other.clone(),
        }
    }
}
