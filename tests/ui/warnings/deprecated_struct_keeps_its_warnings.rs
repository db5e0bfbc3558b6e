rightmost::grammar! {
    #[deprecated]
    struct Grammar;

    token IDLE = "idle";

    pub rule start { "go"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
