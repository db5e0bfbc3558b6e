rightmost::grammar! {
    struct Grammar;

    pub rule expr {
        #[prec(TIGHT)]
        "-" expr;
        "1";
    }
}

fn main() {
    let _ = Grammar.expr().parse("");
}
