rightmost::grammar! {
    struct Grammar;

    pub rule start { let "x"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
