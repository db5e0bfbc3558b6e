rightmost::grammar! {
    struct Grammar;

    #[cfg(test)]
    token GO = "go";

    pub rule start { GO; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
