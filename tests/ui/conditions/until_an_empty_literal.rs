rightmost::grammar! {
    struct Grammar;

    #[until("")]
    token A = "'";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
