rightmost::grammar! {
    struct Grammar;

    token RANGE = r"[z-a]";
    token START = r"^#";

    pub rule start { RANGE START; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
