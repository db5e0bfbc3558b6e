rightmost::grammar! {
    struct Grammar;

    #[push(tag)]
    token OPEN = "<";
    mode tag {
        token LESS = "<";
    }

    pub rule start { "<"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
