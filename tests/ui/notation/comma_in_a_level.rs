rightmost::grammar! {
    struct Grammar;

    precedence { left "*", "/"; }

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
