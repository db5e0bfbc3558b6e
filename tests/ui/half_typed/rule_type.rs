rightmost::grammar! {
    struct Grammar;

    pub rule unfinished: Vec::
}

fn main() {
    let _ = Grammar.unfinished().parse("");
}
