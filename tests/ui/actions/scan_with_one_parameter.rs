rightmost::grammar! {
    struct Grammar;

    #[scan(|rest| rest.find('"'))]
    token STRING = "\"";

    pub rule start { STRING; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
