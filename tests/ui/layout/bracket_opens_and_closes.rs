rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; brackets "|" "|"; }
    pub rule line { "|" "a" "|" NEWLINE; }
}

fn main() {}
