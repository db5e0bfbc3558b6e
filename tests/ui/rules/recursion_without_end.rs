rightmost::grammar! {
    struct Grammar;

    pub rule start { list; }
    rule list { list "," "x"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
