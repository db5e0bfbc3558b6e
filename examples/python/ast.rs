//! The tree. Its kinds and spans are those of CPython's `ast` module, but that an `if` lists its
//! branches and a call its arguments as they are written. Names and literals are slices of the text.

use rightmost::Span;

pub type Block<'src> = Vec<Stmt<'src>>;

#[derive(Debug, PartialEq)]
pub struct Stmt<'src> {
    /// That of a function or a class starts after its decorators.
    pub span: Span,
    pub kind: StmtKind<'src>,
}

#[derive(Debug, PartialEq)]
pub enum StmtKind<'src> {
    Expr(Expr<'src>),
    Assign { targets: Vec<Expr<'src>>, value: Expr<'src> },
    AugAssign { target: Expr<'src>, op: BinaryOp, value: Expr<'src> },
    AnnAssign { target: Expr<'src>, annotation: Expr<'src>, value: Option<Expr<'src>> },
    Delete(Vec<Expr<'src>>),
    Return(Option<Expr<'src>>),
    Raise { exception: Option<Expr<'src>>, cause: Option<Expr<'src>> },
    Assert { test: Expr<'src>, message: Option<Expr<'src>> },
    Pass,
    Break,
    Continue,
    Global(Vec<&'src str>),
    Nonlocal(Vec<&'src str>),
    Import(Vec<Alias<'src>>),
    ImportFrom { level: usize, module: Vec<&'src str>, names: Vec<Alias<'src>> },
    If { branches: Vec<Branch<'src>>, orelse: Block<'src> },
    While { test: Expr<'src>, body: Block<'src>, orelse: Block<'src> },
    For(Box<For<'src>>),
    With { is_async: bool, items: Vec<WithItem<'src>>, body: Block<'src> },
    Try(Box<Try<'src>>),
    Match { subject: Expr<'src>, cases: Vec<Case<'src>> },
    FunctionDef { decorators: Vec<Expr<'src>>, function: Box<Function<'src>> },
    ClassDef { decorators: Vec<Expr<'src>>, class: Box<Class<'src>> },
}

/// `a.b as c`. The `*` of `from a import *` is a path of one name.
#[derive(Debug, PartialEq)]
pub struct Alias<'src> {
    pub span: Span,
    pub path: Vec<&'src str>,
    pub rename: Option<&'src str>,
}

/// An `if` or an `elif`, with its block.
#[derive(Debug, PartialEq)]
pub struct Branch<'src> {
    pub span: Span,
    pub test: Expr<'src>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct For<'src> {
    pub is_async: bool,
    pub target: Expr<'src>,
    pub iterable: Expr<'src>,
    pub body: Block<'src>,
    pub orelse: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct WithItem<'src> {
    pub manager: Expr<'src>,
    pub target: Option<Expr<'src>>,
}

#[derive(Debug, PartialEq)]
pub struct Try<'src> {
    pub body: Block<'src>,
    /// Either all of them are `except*`, or none is.
    pub handlers: Vec<Handler<'src>>,
    pub orelse: Block<'src>,
    pub finally: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Handler<'src> {
    pub span: Span,
    pub is_star: bool,
    pub class: Option<Expr<'src>>,
    pub name: Option<&'src str>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Case<'src> {
    pub pattern: Pattern<'src>,
    pub guard: Option<Expr<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'src> {
    pub is_async: bool,
    pub name: &'src str,
    pub parameters: Vec<Parameter<'src>>,
    pub returns: Option<Expr<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Class<'src> {
    pub name: &'src str,
    pub arguments: Vec<Argument<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Parameter<'src> {
    pub span: Span,
    pub kind: ParameterKind,
    /// Empty for `/`, and for a `*` that stands alone.
    pub name: &'src str,
    pub annotation: Option<Expr<'src>>,
    pub default: Option<Expr<'src>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParameterKind {
    Plain,
    /// `/`, which ends the parameters that are positional only.
    Slash,
    /// `*args` or `*`, after which parameters are keywords only.
    Star,
    /// `**kwargs`
    DoubleStar,
}

#[derive(Debug, PartialEq)]
pub enum Argument<'src> {
    /// `a` or `*a`
    Positional(Expr<'src>),
    /// `name=a`, or without a name `**a`.
    Keyword { span: Span, name: Option<&'src str>, value: Expr<'src> },
}

/// An expression or a pattern, in the arena. Parentheses around it make no node, and are outside
/// its span.
#[derive(Debug, PartialEq)]
pub struct Node<Kind> {
    pub span: Span,
    pub kind: Kind,
}

pub type Expr<'src> = &'src mut Node<ExprKind<'src>>;

#[derive(Debug, PartialEq)]
pub enum ExprKind<'src> {
    Name(&'src str),
    Singleton(Singleton),
    Ellipsis,
    Number(&'src str),
    /// Adjacent literals, each with its prefix and its quotes.
    String {
        kind: StringKind,
        first: &'src str,
        rest: Box<[&'src str]>,
    },
    Tuple(Vec<Expr<'src>>),
    List(Vec<Expr<'src>>),
    Set(Vec<Expr<'src>>),
    Dict(Vec<Entry<'src>>),
    Generator {
        element: Expr<'src>,
        clauses: Vec<Clause<'src>>,
    },
    ListComp {
        element: Expr<'src>,
        clauses: Vec<Clause<'src>>,
    },
    SetComp {
        element: Expr<'src>,
        clauses: Vec<Clause<'src>>,
    },
    DictComp {
        key: Expr<'src>,
        value: Expr<'src>,
        clauses: Vec<Clause<'src>>,
    },
    Attribute {
        value: Expr<'src>,
        name: &'src str,
    },
    Subscript {
        value: Expr<'src>,
        index: Expr<'src>,
    },
    Slice {
        lower: Option<Expr<'src>>,
        upper: Option<Expr<'src>>,
        step: Option<Expr<'src>>,
    },
    Call {
        callee: Expr<'src>,
        arguments: Vec<Argument<'src>>,
    },
    Await(Expr<'src>),
    Unary {
        op: UnaryOp,
        operand: Expr<'src>,
    },
    Binary {
        left: Expr<'src>,
        op: BinaryOp,
        right: Expr<'src>,
    },
    Compare {
        left: Expr<'src>,
        rest: Vec<(CompareOp, Expr<'src>)>,
    },
    Logical {
        op: LogicalOp,
        operands: Vec<Expr<'src>>,
    },
    Conditional {
        body: Expr<'src>,
        test: Expr<'src>,
        orelse: Expr<'src>,
    },
    Lambda {
        parameters: Vec<Parameter<'src>>,
        body: Expr<'src>,
    },
    /// `target := value`
    Named {
        target: Expr<'src>,
        value: Expr<'src>,
    },
    Starred(Expr<'src>),
    Yield(Option<Expr<'src>>),
    YieldFrom(Expr<'src>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Singleton {
    None,
    True,
    False,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StringKind {
    Plain,
    Bytes,
    /// At least one of the literals is an f-string.
    Formatted,
}

/// `key: value`, or without a key `**value`.
#[derive(Debug, PartialEq)]
pub struct Entry<'src> {
    pub key: Option<Expr<'src>>,
    pub value: Expr<'src>,
}

/// A `for` in a comprehension, with each `if` that follows it.
#[derive(Debug, PartialEq)]
pub struct Clause<'src> {
    pub is_async: bool,
    pub target: Expr<'src>,
    pub iterable: Expr<'src>,
    pub conditions: Vec<Expr<'src>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Not,
    Invert,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    BitOr,
    BitXor,
    BitAnd,
    LShift,
    RShift,
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompareOp {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LogicalOp {
    And,
    Or,
}

pub type Pattern<'src> = &'src mut Node<PatternKind<'src>>;

#[derive(Debug, PartialEq)]
pub enum PatternKind<'src> {
    Value(Expr<'src>),
    Singleton(Singleton),
    /// A name, or without one `_`.
    Capture(Option<&'src str>),
    /// `*name`, or without a name `*_`.
    Star(Option<&'src str>),
    As {
        pattern: Pattern<'src>,
        name: &'src str,
    },
    Or(Vec<Pattern<'src>>),
    Sequence(Vec<Pattern<'src>>),
    Mapping {
        entries: Vec<(Expr<'src>, Pattern<'src>)>,
        rest: Option<&'src str>,
    },
    /// The arguments with a name come last.
    Class {
        class: Expr<'src>,
        arguments: Vec<(Option<&'src str>, Pattern<'src>)>,
    },
}
