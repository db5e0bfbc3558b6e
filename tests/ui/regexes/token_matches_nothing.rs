rightmost::grammar! {
    struct Grammar;

    token NOTHING = r"[a&&b]";

    pub rule start { NOTHING; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
