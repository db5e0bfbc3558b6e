rightmost::grammar! {
    struct Grammar;

    pattern digit = r"[0-9]";
    token MISSPELT = r"(?&digt)+";

    pub rule start { MISSPELT; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
