//! Two grammars that have, between them, every feature that an edit must reckon with.

/// The length of what follows the name of a here-document, up to and with that name again.
fn here_document(opener: &str, rest: &str) -> Option<usize> {
    let name = opener.trim_start_matches('<');
    rest.find(name).map(|at| at + name.len())
}

rightmost::grammar! {
    pub struct Indented;

    skip r"[ \t]+" | r"#[^\r\n]*" | r"\\\n";
    #[nested("*/")]
    skip "/*";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")", "{" "}"; }
    token NAME = r"[a-zé]+";
    #[not_followed_by(r"[a-z.]")]
    token NUMBER = r"[0-9]+\.?";
    #[until("'''", escape = "\\")]
    token TEXT = "'''";
    #[scan(here_document)]
    token HERE = r"<<[A-Z]";
    #[contextual]
    token "else";
    #[push(quote)]
    token "`";
    #[push(main)]
    token "{";
    #[pop]
    token "}";
    mode quote { token PIECE = r"[^`{]+"; #[push(main)] token "{"; #[pop] token "`"; }

    pub rule file { statement*; }
    rule statement {
        expr ("=" expr)? NEWLINE;
        "if" expr block ("else" block)?;
        keyword expr block;
        "!" error NEWLINE;
    }
    rule keyword { #[fork] "match"; }
    rule block { ":" NEWLINE INDENT statement+ DEDENT; }
    rule expr {
        NAME; NUMBER; TEXT; HERE;
        #[fork] "match";
        "(" expr ")";
        expr "(" expr* %% "," ")";
        "`" (PIECE | "{" expr "}")* "`";
    }
}

rightmost::grammar! {
    pub struct Braced;

    skip r"[ \t\r]+" | r"#[^\n]*";
    #[contextual]
    token LINE_BREAK = r"\n";
    skip r"\n";
    #[line_start]
    skip r"![^\n]*";
    #[nested("*/")]
    skip "/*";
    token NAME = r"[a-zé]+";
    #[when(|digits| digits.len() < 3)]
    token NUMBER = r"[0-9]+";
    #[scan(here_document)]
    token HERE = r"<<[A-Z]";
    #[implied(line_break, end, "}")]
    token AUTO;

    pub rule file { statement*; }
    rule statement {
        expr (";" | AUTO);
        "else" (LINE_BREAK | expr (";" | AUTO));
        "if" "(" expr ")" "{" statement* "}";
    }
    rule expr { call; "(" parameter* % "," ")" "=" expr; }
    rule parameter { #[fork] NAME; }
    rule call { #[fork] NAME; NUMBER; HERE; "(" expr ")"; call "." NAME; call "(" expr* % "," ")"; }
}
