rightmost::grammar! {
    struct Grammar;

    #[ignore_case]
    #[until("é")]
    token A = "<";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
