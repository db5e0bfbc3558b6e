rightmost::grammar! {
    struct Grammar;

    token A = r"a(?!b)";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
