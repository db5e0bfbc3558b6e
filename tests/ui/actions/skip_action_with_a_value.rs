rightmost::grammar! {
    struct Grammar;

    skip r"#.*" => |text| text.len();

    pub rule start { "a"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
