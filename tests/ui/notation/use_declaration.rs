rightmost::grammar! {
    struct Grammar;

    use std::rc::Rc;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
