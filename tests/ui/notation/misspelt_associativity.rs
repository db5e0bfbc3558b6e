rightmost::grammar! {
    struct Grammar;

    precedence { lft NEG; }

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
