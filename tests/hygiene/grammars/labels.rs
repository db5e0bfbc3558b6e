//! Labels and `&`, where no `#[allow]` could hide a variable that the action leaves alone.

#![forbid(unused_variables, unused_mut, unused_assignments, unused_parens)]

use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;
use rightmost::Span;

/// A name with what follows it.
#[derive(Debug)]
pub struct Node<'src> {
    /// All of it.
    pub span: Span,
    /// The name.
    pub name: &'src str,
    /// How many marks follow.
    pub count: usize,
}

grammar! {
    /// Leaves most of its labels unused.
    #[derive(Debug)]
    pub struct Labelled;

    skip " ";
    token NAME: &'src str = r"[a-z]+";

    #[span]
    pub rule node: Node<'src> {
        name:&(NAME | "type") count:count unused:&"!"? _quiet:@"?"? => Node { span, name, count };
    }
    #[span]
    rule count: usize {
        marks:&"*"+ => marks.len();
        #[cfg(miri)]
        absent:"#" => 0;
        open:"(" inner:boxed ")" => *inner;
        "[" cell:cell "]" => cell.borrow().len();
        "{" a:NAME b:NAME c:NAME d:NAME e:NAME f:NAME g:NAME h:NAME "}" =>? Ok(8);
    }
    rule boxed: Box<usize> { count => Box::new; }
    rule cell: RefCell<Vec<&'src str>> { all:NAME* => { all.push("end"); RefCell::new(all) }; }
}

#[test]
fn labels_give_no_warning() {
    let node = Labelled.node().parse("type ([a b]) !").unwrap();
    assert_eq!((node.span.end, node.name, node.count), (14, "type", 3));
}
