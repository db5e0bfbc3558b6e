rightmost::grammar! {
    struct Lines;

    skip r"\s+";
    layout { newline NEWLINE; }
    pub rule line { "a" NEWLINE; }
}

fn main() {}
