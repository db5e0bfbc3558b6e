rightmost::grammar! {
    struct Grammar;

    token STRING = "'[^']'";

    pub rule start { STRING; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
