rightmost::grammar! {
    struct Grammar;

    token ESCAPE = r"\q";

    pub rule start { ESCAPE; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
