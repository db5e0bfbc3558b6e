rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule expr { #[node(Expr)] "a"; #[node(Other)] "b"; }
}

fn main() {}
