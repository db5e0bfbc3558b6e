rightmost::grammar! {
    struct Grammar;

    pub rule start { go; }

    #[cfg(test)]
    rule go { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
