rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node("A")] "a"; }
}

fn main() {}
