rightmost::grammar! {
    struct Grammar;

    #[cfg]
    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
