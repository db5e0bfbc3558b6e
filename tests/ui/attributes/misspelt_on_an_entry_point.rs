rightmost::grammar! {
    struct Grammar;

    #[inlne]
    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
