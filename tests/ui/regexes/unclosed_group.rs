rightmost::grammar! {
    struct Grammar;

    pattern digit = r"[0-9]";
    token UNCLOSED = r"(?&digit)+(\.[0-9]+";

    pub rule start { UNCLOSED; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
