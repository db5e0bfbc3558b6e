enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    token WORD = r"[a-z]+";

    pub rule start { WORD; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
