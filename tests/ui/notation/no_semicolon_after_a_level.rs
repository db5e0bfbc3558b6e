rightmost::grammar! {
    struct Grammar;

    precedence {
        left "%"
        level POS;
    }

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
