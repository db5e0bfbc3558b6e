rightmost::grammar! {
    struct Grammar;

    #[cfg_attr(test)]
    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
