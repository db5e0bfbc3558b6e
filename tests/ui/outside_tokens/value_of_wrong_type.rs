enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    token WRONG: bool = Token::Number(value);

    pub rule start { WRONG; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
