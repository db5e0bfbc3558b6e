rightmost::grammar! {
    struct Grammar;

    #[when(|text| text.len())]
    token WORD = r"[a-z]+";

    pub rule start { WORD; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
