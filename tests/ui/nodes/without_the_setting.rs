rightmost::grammar! {
    struct Grammar;

    pub rule item { #[node(A)] "a"; }
}

fn main() {}
