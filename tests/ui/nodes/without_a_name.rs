rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node] "a"; }
}

fn main() {}
