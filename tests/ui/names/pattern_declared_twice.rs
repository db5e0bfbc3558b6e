rightmost::grammar! {
    struct Grammar;

    pattern letter = r"[a-z]";
    pattern letter = r"[A-Z]";
    token WORD = r"(?&letter)+";

    pub rule start { WORD; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
