rightmost::grammar! {
    struct Grammar;

    pub rule start { "[0-9]+"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
