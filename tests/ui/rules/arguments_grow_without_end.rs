rightmost::grammar! {
    struct Grammar;

    pub rule start { wrapped<"k">; }
    rule wrapped<x> { x; wrapped<(x ",")>; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
