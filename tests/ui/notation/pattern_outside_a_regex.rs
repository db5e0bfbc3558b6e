rightmost::grammar! {
    struct Grammar;

    pattern digit = r"[0-9]";
    token DIGITS = digit;

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
