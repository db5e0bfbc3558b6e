rightmost::grammar! {
    struct Grammar;

    pattern letter = "[a-z]";
    token WORD = r"(?&letter)+";

    pub rule start { WORD; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
