rightmost::grammar! {
    struct Grammar;

    token BOUNDARY = r"if\b";

    pub rule start { BOUNDARY; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
