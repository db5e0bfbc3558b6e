rightmost::grammar! {
    struct Grammar;

    token WORD = r"[a-z]+";
    token HEX = r"[a-f]+";

    pub rule start { WORD HEX; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
