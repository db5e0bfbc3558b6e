rightmost::grammar! {
    struct Grammar;

    skip r"#.*" =>? |_| Ok(());

    pub rule start { "a"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
