rightmost::grammar! {
    struct Grammar;

    #[cfg(test)]
    token GO = "go"

    pub rule start { "stop"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
