rightmost::grammar! {
    struct Grammar;

    precedence {
        left "+";
        right "+";
    }

    pub rule expr { expr "+" expr; "1"; }
}

fn main() {
    let _ = Grammar.expr().parse("");
}
