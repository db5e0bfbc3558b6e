rightmost::grammar! {
    struct Grammar;

    token WORD: &str = r"[a-z]+";

    pub rule start { WORD; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
