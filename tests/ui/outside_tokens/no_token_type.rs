enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    token "+" = Token::Plus;
    token NUM: i64 = Token::Number(value);

    pub rule sum { NUM "+" NUM; }
}

fn main() {
    let _ = Grammar.sum().parse_tokens([Token::Plus]);
}
