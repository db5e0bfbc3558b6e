// Mistakes with tokens from another lexer.

enum Token {
    Plus,
    Minus,
    Number(i64),
}

rightmost::grammar! {
    struct Outside;

    type Token = Token;
    #[contextual]
    token "+" = Token::Plus;
    token NUM: i64 = Token::Number(n);
    token WORD = r"[a-z]+";
    token SMALL: u8 = Token::Number(value) => |n| n as u8;
    token WRONG: bool = Token::Number(value);
    mode inner {
        token MINUS = Token::Minus;
    }

    pub rule sum { NUM "+" WORD "*" SMALL WRONG MINUS; }
}

rightmost::grammar! {
    struct Undeclared;

    token "+" = Token::Plus;
    token NUM: i64 = Token::Number(value);

    pub rule sum { NUM "+" NUM; }
}

fn main() {
    let _ = Outside.sum().parse_tokens([Token::Plus]);
    let _ = Undeclared.sum().parse_tokens([Token::Plus]);
}
