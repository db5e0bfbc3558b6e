rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node(A)] "a" tail; #[node(B)] "b" tail; }
    rule tail { cast:"as"; }
}

fn main() {}
