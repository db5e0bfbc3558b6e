rightmost::grammar! {
    struct Grammar;

    type LexError = ();

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
