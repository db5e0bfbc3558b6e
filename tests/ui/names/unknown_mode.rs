rightmost::grammar! {
    struct Grammar;

    #[push(strnig)]
    token QUOTE = "'";
    mode string {
        #[pop]
        token TEXT = r"[^']*'";
    }

    pub rule start { QUOTE TEXT; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
