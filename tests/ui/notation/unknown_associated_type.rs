rightmost::grammar! {
    struct Grammar;

    type Node = u32;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
