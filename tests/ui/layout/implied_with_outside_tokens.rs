rightmost::grammar! {
    struct Lines;

    type Token = char;
    token "a" = 'a';
    #[implied(end)]
    token AUTO;
    pub rule line { "a" AUTO; }
}

fn main() {}
