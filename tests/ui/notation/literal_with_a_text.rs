rightmost::grammar! {
    struct Grammar;

    token "-" = "minus";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
