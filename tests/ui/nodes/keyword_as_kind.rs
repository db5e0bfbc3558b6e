rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node(if)] "if"; }
}

fn main() {}
