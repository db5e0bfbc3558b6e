rightmost::grammar! {
    struct Grammar;

    token r"[A-Z]+";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
