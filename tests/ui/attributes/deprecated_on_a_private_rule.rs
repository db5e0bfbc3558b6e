rightmost::grammar! {
    struct Grammar;

    pub rule start { old; }
    #[deprecated]
    rule old { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
