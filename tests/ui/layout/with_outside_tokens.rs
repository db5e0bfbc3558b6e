rightmost::grammar! {
    struct Lines;

    type Token = char;
    token "a" = 'a';
    layout { newline NEWLINE; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
