rightmost::grammar! {
    struct Statements;

    skip r"\s+";
    token WORD = r"[a-z]+";
    #[implied(line_break, end, "}")]
    token AUTO;

    pub rule block { (); statement block; }
    rule statement { WORD semicolon; "{" block "}"; }
    rule semicolon { ";"; AUTO; }
}
