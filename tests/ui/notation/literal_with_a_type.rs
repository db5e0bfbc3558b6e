rightmost::grammar! {
    struct Grammar;

    token "+": char;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
