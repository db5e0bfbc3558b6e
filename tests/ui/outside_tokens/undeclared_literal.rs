enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    token "+" = Token::Plus;

    pub rule start { "+" "*"; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
