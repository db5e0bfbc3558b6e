rightmost::grammar! {
    struct Grammar;

    skip "#" => |_| ();

    pub rule start { "go"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
