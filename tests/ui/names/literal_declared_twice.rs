rightmost::grammar! {
    struct Grammar;

    token "if";
    token "if";

    pub rule start { "if"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
