rightmost::grammar! {
    struct Grammar;

    pub rule start { "go"; }
    rule pair<item, item> { item item; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
