rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; brackets OPEN CLOSE; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
