rightmost::grammar! {
    struct Grammar;

    pub rule start {
        #[cfg(test)]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
