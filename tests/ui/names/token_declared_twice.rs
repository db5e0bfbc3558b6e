rightmost::grammar! {
    struct Grammar;

    token WORD = r"[a-z]+";
    token WORD = r"_+";

    pub rule start { WORD; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
