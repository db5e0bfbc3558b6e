rightmost::grammar! {
    #[grammar(driver = tables, driver = direct)]
    struct Grammar;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
