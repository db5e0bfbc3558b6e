rightmost::grammar! {
    struct Grammar;

    #[not_followed_by(r"[a-")]
    token A = "a";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
