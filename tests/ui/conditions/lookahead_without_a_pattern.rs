rightmost::grammar! {
    struct Grammar;

    #[followed_by]
    token A = "a";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
