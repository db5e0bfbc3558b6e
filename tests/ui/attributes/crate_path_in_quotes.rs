rightmost::grammar! {
    #[grammar(crate = "rightmost")]
    struct Grammar;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
