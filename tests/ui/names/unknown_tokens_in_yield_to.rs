rightmost::grammar! {
    struct Grammar;

    pub rule statement {
        #[yield_to("else", ELSE)]
        "if" statement;
        "go";
    }
}

fn main() {
    let _ = Grammar.statement().parse("");
}
