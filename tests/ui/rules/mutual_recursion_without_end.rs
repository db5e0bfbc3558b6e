rightmost::grammar! {
    struct Grammar;

    pub rule start { block; }
    rule block { "{" statement "}"; }
    rule statement { "do" block; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
