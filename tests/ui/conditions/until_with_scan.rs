rightmost::grammar! {
    struct Grammar;

    #[until("'")]
    #[scan(|_, _| Some(0))]
    token A = "'";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
