rightmost::grammar! {
    struct Grammar;

    pub rule repeated { option* "."; }
    rule option { "k"; (); }
}

fn main() {
    let _ = Grammar.repeated().parse("");
}
