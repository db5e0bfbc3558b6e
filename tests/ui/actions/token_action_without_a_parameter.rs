rightmost::grammar! {
    struct Grammar;

    token ZERO: i32 = "zero" => || 0;

    pub rule start { ZERO; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
