rightmost::grammar! {
    struct Grammar;

    pub rule self { "go"; }
}

fn main() {}
