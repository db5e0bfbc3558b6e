rightmost::grammar! {
    struct Grammar;

    token LAZY = r"/\*.*?\*/";

    pub rule start { LAZY; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
