rightmost::grammar! {
    struct Grammar;

    #[span]
    skip r"#.*" => |text| drop(text);

    pub rule start { "a"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
