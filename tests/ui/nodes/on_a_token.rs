rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    #[node(Name)]
    token NAME = r"[a-z]+";

    pub rule item { NAME; }
}

fn main() {}
