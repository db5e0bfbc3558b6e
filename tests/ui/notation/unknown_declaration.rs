rightmost::grammar! {
    struct Grammar;

    terminal STRING = r"'[^']*'";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
