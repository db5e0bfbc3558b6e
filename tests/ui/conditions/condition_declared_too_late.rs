rightmost::grammar! {
    struct Grammar;

    skip r"#.*";
    #[line_start]
    token A = r"#[a-z]+";

    pub rule start { A; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
