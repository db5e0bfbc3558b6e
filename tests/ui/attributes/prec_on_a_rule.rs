rightmost::grammar! {
    struct Grammar;

    #[prec("+")]
    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
