rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item_1 { "a"; }
    pub rule item1 { "b"; }
}

fn main() {}
