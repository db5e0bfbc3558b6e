rightmost::grammar! {
    struct Grammar;

    precedence { left "*"; }
    precedence { right "^"; }

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
