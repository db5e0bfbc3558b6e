rightmost::grammar! {
    struct Grammar;

    #[line_start(true)]
    token A = "a";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
