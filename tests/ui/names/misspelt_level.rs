rightmost::grammar! {
    struct Grammar;

    precedence { level NEGATION; }

    pub rule expr {
        #[prec(NEGATOIN)]
        "-" expr;
        "1";
    }
}

fn main() {
    let _ = Grammar.expr().parse("");
}
