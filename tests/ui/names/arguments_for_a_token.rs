rightmost::grammar! {
    struct Grammar;

    token NUM = r"[0-9]+";

    pub rule start { NUM<"x">; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
