rightmost::grammar! {
    struct Grammar;

    #[nested("-}")]
    #[scan(|_, _| None)]
    skip "{-";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
