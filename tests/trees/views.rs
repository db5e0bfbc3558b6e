//! Typed views, through the macro.

use crate::outline;
use rightmost::tree::Node;
use syntax::{Block, Call, Comment, Expr, File, If, Name, Stmt};

rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Little;

    skip " ";
    #[node(Comment)]
    skip r"#[^\n]*\n";
    token NAME = r"[a-z]+";

    precedence { left "+" "-"; }

    pub rule file { items:stmt*; }
    rule stmt {
        #[node(If)] "if" test:condition then:block otherwise:("else" block)?;
        #[node(Call)] name:NAME "(" args:expr* % "," ")" ";";
        #[cfg(any())]
        #[node(Call)] "call" name:NAME name:NAME;
        #[node(Let)] "let" bindings r#type:(":"+ NAME)? ";";
        block;
    }
    rule bindings { bound:NAME; bindings "," bound:NAME; }
    #[node(Block)]
    rule block { "{" body:stmt* "}"; }
    rule condition { expr; }
    pub rule expr {
        #[node(Binary)] left:expr op:operator right:expr;
        #[node(Name)] NAME;
    }
    #[inline]
    rule operator { #[node(Plus)] sign:"+"; #[node(Minus)] sign:"-"; }

    pub rule padded { nothing whole:block nothing; }
    rule nothing { (); }
}

fn first<'t, V>(root: Node<'t>, cast: fn(Node<'t>) -> Option<V>) -> V {
    root.descendants().find_map(cast).unwrap()
}

#[test]
fn a_label_gives_the_view_or_enum_of_what_it_marks() {
    let tree = Little.file().tree("if a { f(b, c - d); } else {} # done\n");
    let items: Vec<Stmt<'_>> = File::cast(tree.root()).unwrap().items().collect();
    let [Stmt::If(statement)] = items[..] else { panic!("{tree}") };
    assert!(matches!(statement.test(), Some(syntax::Condition::Name(_))));
    assert_eq!(statement.otherwise().map(|it: Block<'_>| it.node().text()), Some("{}"));
    let Some(Stmt::Call(call)) = statement.then().unwrap().body().next() else { panic!("{tree}") };
    assert_eq!(call.name().map(Node::text), Some("f"));
    let [Expr::Name(_), Expr::Binary(binary)] = Vec::from_iter(call.args())[..] else { panic!() };
    let Some(syntax::Operator::Minus(minus)) = binary.op() else { panic!("{tree}") };
    assert_eq!(minus.sign().map(Node::text), Some("-"));
    assert_eq!(binary.right().map(|it| it.node().text()), Some("d"));
    assert_eq!(first(tree.root(), Comment::cast).node().text(), "# done\n");
    assert!(matches!(statement.node().kind(), If::KIND));
    assert_eq!(Call::cast(statement.node()), None);
}

#[test]
fn a_rule_without_a_node_hands_its_labels_on() {
    let tree = Little.file().tree("let a, b, c :: t;");
    let statement = first(tree.root(), syntax::Let::cast);
    assert_eq!(Vec::from_iter(statement.bound().map(Node::text)), ["a", "b", "c"]);
    assert_eq!(statement.r#type().map(Node::text), Some("t"));
}

#[test]
fn the_root_is_the_one_node_that_the_rule_makes() {
    assert_eq!(Little.expr().tree(" a ").root().kind(), Name::KIND);
    let tree = Little.padded().tree(" { {} } ");
    assert_eq!(outline(&tree), "(Block _ { _ (Block { }) _ } _)");
    assert_eq!(tree.root().labelled("whole").count(), 0);
    assert_eq!(Block::cast(tree.root()).unwrap().body().count(), 1);
    assert_eq!(outline(&Little.padded().tree("{}}")), "(Block { } (error }))");
}

#[test]
fn an_inlined_node_ends_before_the_deleted_text_after_it() {
    let tree = Little.expr().tree("a + ; b");
    assert_eq!(outline(&tree), "(Binary (Name NAME) _ (Plus +) _ (error ;) _ (Name NAME))");
}

#[test]
fn a_grammar_in_a_function_has_views() {
    rightmost::grammar! {
        #[grammar(nodes = local, crate = rightmost)]
        struct Local;
        pub rule pair { #[node(Pair)] left:"a" mark:mark "b"; }
        #[inline]
        rule mark { #[node(Mark)] "!"?; }
    }
    let mark = |text| local::Pair::cast(Local.pair().tree(text).root()).unwrap().mark().is_some();
    assert_eq!([mark("a!b"), mark("ab")], [true, false]);
}
