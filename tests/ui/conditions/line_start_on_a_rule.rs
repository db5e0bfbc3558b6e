rightmost::grammar! {
    struct Grammar;

    token A = "a" | "b";
    #[line_start]
    #[allow(unused)]
    rule other { A; }

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
