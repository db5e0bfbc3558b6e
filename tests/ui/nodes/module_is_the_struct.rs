rightmost::grammar! {
    #[grammar(nodes = Grammar)]
    struct Grammar;

    pub rule item { #[node(A)] "a"; }
}

fn main() {}
