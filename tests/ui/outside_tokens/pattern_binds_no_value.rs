enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    token NUM: i64 = Token::Number(n);

    pub rule start { NUM; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
