rightmost::grammar! {
    struct Grammar;

    token TEXT: String = r"'[^']*'";

    pub rule start { TEXT; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
