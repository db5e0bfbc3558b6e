rightmost::grammar! {
    struct Grammar;

    skip r"\s*";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
