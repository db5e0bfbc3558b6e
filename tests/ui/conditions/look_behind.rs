rightmost::grammar! {
    struct Grammar;

    token A = r"(?<=b)a";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
