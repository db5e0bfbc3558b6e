rightmost::grammar! {
    struct Grammar;

    pub rule start { enclosed<"(", "x">; }
    rule enclosed<open, item, close> { open item close; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
