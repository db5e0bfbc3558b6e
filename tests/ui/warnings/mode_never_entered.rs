rightmost::grammar! {
    struct Grammar;

    mode string {
        token TEXT = r"[^']+";
    }

    pub rule start { "go" TEXT; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
