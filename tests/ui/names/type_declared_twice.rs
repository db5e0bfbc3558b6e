rightmost::grammar! {
    struct Grammar;

    type Error = String;
    type Error = ();

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
