rightmost::grammar! {
    struct Grammar;

    pub rule start {
        #[cfg(feature = fast)]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
