rightmost::grammar! {
    struct Grammar;

    #[nested("*/")]
    skip r"/\*";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
