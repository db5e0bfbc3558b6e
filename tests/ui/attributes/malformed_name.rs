rightmost::grammar! {
    struct Grammar;

    #[name = "a number"]
    token NUM = r"[0-9]+";

    pub rule start { NUM; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
