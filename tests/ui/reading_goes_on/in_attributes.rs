rightmost::grammar! {
    #[grammar(algorithm = glr, ignorecase, shift_reduce = many)]
    struct Grammar;

    pub rule start {
        #[inline]
        #[memoize]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
