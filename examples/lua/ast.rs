//! The syntax tree of Lua 5.4. Names and literals are slices of the source, quotes included.

use std::mem;

/// Empty statements (`;`) are left out, and only the last can be a `Return`.
pub type Block<'src> = Vec<Stat<'src>>;

#[derive(Debug, PartialEq)]
pub enum Stat<'src> {
    /// The targets, each a `Name`, `Member` or `Index`, and the values.
    Assign(Vec<Expr<'src>>, Vec<Expr<'src>>),
    Local(Vec<(&'src str, Option<Attribute>)>, Vec<Expr<'src>>),
    Call(Box<Call<'src>>),
    Label(&'src str),
    Goto(&'src str),
    Break,
    Do(Block<'src>),
    While(Expr<'src>, Block<'src>),
    Repeat(Block<'src>, Expr<'src>),
    /// The `if` and `elseif` arms, and the `else` block.
    If(Vec<(Expr<'src>, Block<'src>)>, Option<Block<'src>>),
    NumericFor(Box<NumericFor<'src>>),
    /// The variables, what follows `in`, and the body.
    GenericFor(Vec<&'src str>, Vec<Expr<'src>>, Block<'src>),
    /// `function a.b:c` has the path `a`, `b` and the method `c`.
    Function(Vec<&'src str>, Option<&'src str>, Box<Function<'src>>),
    LocalFunction(&'src str, Box<Function<'src>>),
    Return(Vec<Expr<'src>>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'src> {
    Nil,
    Bool(bool),
    Vararg,
    Number(&'src str),
    String(&'src str),
    Function(Box<Function<'src>>),
    Table(Vec<Field<'src>>),
    Name(&'src str),
    /// Parentheses are kept, because they cut a call's results down to one.
    Paren(Box<Expr<'src>>),
    Member(Box<Expr<'src>>, &'src str),
    Index(Box<Expr<'src>>, Box<Expr<'src>>),
    Call(Box<Call<'src>>),
    Unary(UnaryOp, Box<Expr<'src>>),
    Binary(Box<Expr<'src>>, BinaryOp, Box<Expr<'src>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// `f "s"` and `f {}` are calls with one argument.
#[derive(Debug, PartialEq)]
pub struct Call<'src> {
    pub callee: Expr<'src>,
    pub method: Option<&'src str>,
    pub args: Vec<Expr<'src>>,
}

#[derive(Debug, PartialEq)]
pub struct NumericFor<'src> {
    pub name: &'src str,
    pub start: Expr<'src>,
    pub limit: Expr<'src>,
    pub step: Option<Expr<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'src> {
    pub params: Vec<&'src str>,
    pub vararg: bool,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'src> {
    Positional(Expr<'src>),
    Named(&'src str, Expr<'src>),
    Keyed(Expr<'src>, Expr<'src>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Neg,
    Not,
    Len,
    BitNot,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or, And, Lt, Gt, Le, Ge, Ne, Eq, BitOr, BitXor, BitAnd, Shl, Shr, Concat,
    Add, Sub, Mul, Div, FloorDiv, Mod, Pow,
}

/// `max_depth` bounds nesting, but `a + b + c + ...` and `a.b.c...` take no room on the parser's
/// stack and lean left without limit. Such a chain is dropped in a loop, not by recursion.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut next = self.take_left();
        while let Some(mut link) = next {
            next = link.take_left();
        }
    }
}

impl Expr<'_> {
    fn take_left(&mut self) -> Option<Self> {
        let left = match self {
            Self::Member(left, _) | Self::Index(left, _) | Self::Binary(left, ..) => left,
            Self::Call(call) => &mut call.callee,
            _ => return None,
        };
        Some(mem::replace(left, Self::Nil))
    }
}
