rightmost::grammar! {
    struct Grammar;

    pub rule line {
        #[fork()]
        "a";
    }
}

fn main() {
    let _ = Grammar.line().parse("");
}
