rightmost::grammar! {
    struct Grammar;

    token RANGE = r"[z-a]";

    pub rule start { RANGE; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
