rightmost::grammar! {
    struct Grammar;

    pattern split; = "split";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
