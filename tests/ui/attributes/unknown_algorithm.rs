rightmost::grammar! {
    #[grammar(algorithm = glr)]
    struct Grammar;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
