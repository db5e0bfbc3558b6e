rightmost::grammar! {
    struct Grammar;

    pub rule start { todo; }
    rule todo {}
}

fn main() {
    let _ = Grammar.start().parse("");
}
