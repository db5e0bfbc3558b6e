rightmost::grammar! {
    struct Grammar;

    pub rule number -> u32 { "0" => 0; }
}

fn main() {
    let _ = Grammar.number().parse("");
}
