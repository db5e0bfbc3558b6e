rightmost::grammar! {
    struct Grammar;

    tokn WORD = r"[a-z]+";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
