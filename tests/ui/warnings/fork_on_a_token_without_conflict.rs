rightmost::grammar! {
    struct Grammar;

    pub rule line {
        key ":" "=";
        label ":" ";";
    }

    rule key {
        #[fork(":", ";")]
        "a";
    }

    rule label { "a"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
