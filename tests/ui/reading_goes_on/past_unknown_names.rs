rightmost::grammar! {
    struct Grammar;

    #[push(nowhere)]
    token "(";

    pub rule start {
        "(" first;
        #[prec(TIGHT)]
        second;
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
