rightmost::grammar! {
    struct Grammar;

    pattern digit = r"[0-9]";
    token CLASS = r"[a-f(?&digit)]";

    pub rule start { CLASS; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
