rightmost::grammar! {
    struct Grammar;

    pub rule start {
        #[inline]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
