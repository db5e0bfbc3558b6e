rightmost::grammar! {
    struct Outline;

    skip r" +";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
    token WORD = r"[a-z]+";

    pub rule items { item more; }
    rule more { (); items; }
    rule item { WORD rest; "(" WORD WORD ")" NEWLINE; }
    rule rest { NEWLINE; ":" NEWLINE INDENT items DEDENT; }
}
