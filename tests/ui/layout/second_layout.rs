rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; }
    layout { newline END; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
