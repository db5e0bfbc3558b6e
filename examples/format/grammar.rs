//! Mini, a small language. Its grammar has no actions: `#[node]` says which nodes a tree gets, and
//! each label becomes a method of that node's view in the module `syntax`.

rightmost::grammar! {
    #[grammar(nodes = syntax)]
    pub struct Mini;

    skip r"\s+";
    #[node(LineComment)]
    skip r"//[^\r\n]*";
    #[node(BlockComment)]
    #[until("*/")]
    skip "/*";

    #[name("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
    #[name("a string")]
    token STRING = r#""([^"\\\r\n]|\\["\\nt])*""#;

    precedence {
        left "||";
        left "&&";
        nonassoc "==" "!=" "<" "<=" ">" ">=";
        left "+" "-";
        left "*" "/" "%";
        level UNARY;
        left "(" "[";
    }

    #[node(Program)]
    pub rule program { statements:statement*; }

    #[name("a statement")]
    rule statement {
        #[node(Function)] "fn" name:NAME parameters:parameters body:block;
        #[node(Let)] "let" name:NAME "=" value:expr ";";
        #[node(Assign)] target:expr "=" value:expr ";";
        #[node(While)] "while" test:expr body:block;
        #[node(Return)] "return" value:expr? ";";
        #[node(Evaluate)] value:expr ";";
        conditional;
    }

    #[node(If)]
    rule conditional { "if" test:expr then:block otherwise:("else" (block | conditional))?; }

    #[node(Block)]
    rule block { open:"{" statements:statement* close:"}"; }

    #[node(Parameters)]
    rule parameters { open:"(" names:NAME* %% "," close:")"; }

    #[node(Arguments)]
    rule arguments { open:"(" values:expr* %% "," close:")"; }

    #[name("an expression")]
    rule expr {
        #[node(Variable)] name:NAME;
        #[node(Literal)] (NUMBER | STRING | "true" | "false");
        #[node(List)] open:"[" items:expr* %% "," close:"]";
        #[node(Parenthesized)] "(" inner:expr close:")";
        #[node(Call)] callee:expr arguments:arguments;
        #[node(Index)] list:expr open:"[" index:expr close:"]";
        #[node(Unary)] #[prec(UNARY)] operator:("-" | "!") operand:expr;
        #[node(Binary)] left:expr operator:operator right:expr;
    }

    #[inline]
    rule operator {
        ("||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%");
    }
}
