rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule self_ { "a"; }
}

fn main() {}
