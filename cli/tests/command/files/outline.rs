rightmost::grammar! {
    struct Outline;

    skip r" +";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
    token WORD = r"[a-z]+";

    pub rule items { item+; }
    rule item { WORD rest; "(" WORD* ")" NEWLINE; }
    rule rest { NEWLINE; ":" NEWLINE INDENT items DEDENT; }
}
