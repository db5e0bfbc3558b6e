rightmost::grammar! {
    struct Grammar;

    rule program { "go"; }
}

fn main() {}
