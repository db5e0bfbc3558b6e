rightmost::grammar! {
    struct Grammar;

    #[span]
    skip r"#.*";

    pub rule start { "a"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
