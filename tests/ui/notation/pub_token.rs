rightmost::grammar! {
    struct Grammar;

    pub token NUM = r"[0-9]+";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
