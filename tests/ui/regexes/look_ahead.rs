rightmost::grammar! {
    struct Grammar;

    token AHEAD = r"a(?=b)";

    pub rule start { AHEAD; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
