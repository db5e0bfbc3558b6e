rightmost::grammar! {
    pub rule start { "go"; }
    struct Late;
}

fn main() {
    let _ = Late.start().parse("");
}
