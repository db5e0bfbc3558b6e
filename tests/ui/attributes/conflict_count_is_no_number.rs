rightmost::grammar! {
    #[grammar(shift_reduce = many)]
    struct Grammar;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
