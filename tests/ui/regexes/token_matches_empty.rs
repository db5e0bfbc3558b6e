rightmost::grammar! {
    struct Grammar;

    token D = r"[0-9]*";

    pub rule start { D; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
