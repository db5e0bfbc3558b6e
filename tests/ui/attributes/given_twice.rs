rightmost::grammar! {
    struct Grammar;

    #[pop]
    #[pop]
    token CLOSE = "}";

    pub rule start { CLOSE; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
