rightmost::grammar! {
    struct Grammar;

    token WORD = r"[a-z]+";

    pub rule start { "go"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
