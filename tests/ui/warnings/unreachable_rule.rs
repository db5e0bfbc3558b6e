rightmost::grammar! {
    struct Grammar;

    pub rule expr { "1" "+" "1"; }
    rule forgotten {
        #[yield_to("+")]
        "1" "1";
    }
}

compile_error!("warnings alone would let this file build");

fn main() {}
