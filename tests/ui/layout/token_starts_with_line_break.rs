rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; }
    pub rule line { "a" NEWLINE; "b" "\n"; }
}

fn main() {}
