rightmost::grammar! {
    struct Grammar;

    token PROPERTY = r"\p{Klingon}";

    pub rule start { PROPERTY; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
