enum Token {
    Plus,
    Number(i64),
}

rightmost::grammar! {
    struct Grammar;

    type Token = Token;
    token SMALL: u8 = Token::Number(value) => |n| n as u8;

    pub rule start { SMALL; }
}

fn main() {
    let _ = Grammar.start().parse_tokens([Token::Plus]);
}
