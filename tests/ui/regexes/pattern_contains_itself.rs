rightmost::grammar! {
    struct Grammar;

    pattern list = r"x(,(?&list))?";

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
