rightmost::grammar! {
    struct Grammar;

    skip "\\s+" | "[ \t]+";

    pub rule start { "go"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
