rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; newline END; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
