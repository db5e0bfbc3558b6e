rightmost::grammar! {
    struct Grammar;

    pub rule start { "if"; }
    pub rule start { "else"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
