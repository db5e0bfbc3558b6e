rightmost::grammar! {
    struct Grammar;

    token START = r"^#";

    pub rule start { START; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
