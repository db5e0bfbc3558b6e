rightmost::grammar! {
    struct Grammar;

    mode inner {
        rule nested { "go"; }
    }

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
