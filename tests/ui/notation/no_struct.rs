rightmost::grammar! {
    pub rule start { "go"; }
}

fn main() {}
