rightmost::grammar! {
    struct Grammar;

    token SIGN = "+" | "-";

    pub rule start { SIGN "+"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
