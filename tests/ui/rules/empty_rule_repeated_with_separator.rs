rightmost::grammar! {
    struct Grammar;

    pub rule lines { line* % "\n"; }
    rule line { (); "x"; }
}

fn main() {
    let _ = Grammar.lines().parse("");
}
