rightmost::grammar! {
    struct Grammar;

    #[cfg_attr(all(), cfg(test))]
    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
