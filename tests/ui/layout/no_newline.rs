rightmost::grammar! {
    struct Lines;

    layout { indent INDENT; dedent DEDENT; }
    pub rule block { INDENT "a" DEDENT; }
}

fn main() {}
