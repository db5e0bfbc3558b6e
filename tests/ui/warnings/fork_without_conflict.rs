rightmost::grammar! {
    struct Grammar;

    precedence { left "+"; }

    pub rule expr {
        #[fork]
        expr "+" expr;
        "1";
    }
}

compile_error!("warnings alone would let this file build");

fn main() {}
