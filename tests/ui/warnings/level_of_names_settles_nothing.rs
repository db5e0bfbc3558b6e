rightmost::grammar! {
    struct Grammar;

    precedence { level NEG POS; }

    pub rule expr { "1"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
