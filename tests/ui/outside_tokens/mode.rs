enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    mode inner {
        token PLUS = Token::Plus;
    }

    pub rule start { PLUS; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
