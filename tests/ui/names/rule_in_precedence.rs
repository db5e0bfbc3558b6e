rightmost::grammar! {
    struct Grammar;

    precedence { left "+" term; }

    pub rule expr { expr "+" expr; term; }
    rule term { "1"; }
}

fn main() {
    let _ = Grammar.expr().parse("");
}
