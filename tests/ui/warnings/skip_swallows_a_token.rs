rightmost::grammar! {
    struct Grammar;

    skip r"\s+";
    pub rule lines { "1"+ %% "\n"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
