rightmost::grammar! {
    struct Grammar;

    #[name("blanks")]
    skip r"\s+";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
