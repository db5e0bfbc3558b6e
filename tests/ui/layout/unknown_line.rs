rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; margin MARGIN; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
