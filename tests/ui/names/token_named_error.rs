rightmost::grammar! {
    struct Grammar;

    token error = "!";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
