rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node(node)] "a"; #[node(B)] "b"; }
}

fn main() {}
