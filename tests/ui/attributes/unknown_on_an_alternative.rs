rightmost::grammar! {
    struct Grammar;

    pub rule start {
        #[memoize]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
