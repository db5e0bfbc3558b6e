rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; indent INDENT; }
    pub rule line { INDENT "a" NEWLINE; }
}

fn main() {}
