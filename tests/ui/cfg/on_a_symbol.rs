rightmost::grammar! {
    struct Grammar;

    pub rule start { "go" #[cfg(test)] "on"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
