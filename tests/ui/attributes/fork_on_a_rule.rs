rightmost::grammar! {
    struct Grammar;

    pub rule line { key ":"; }

    #[fork]
    rule key { "a"; }
}

fn main() {
    let _ = Grammar.line().parse("");
}
