rightmost::grammar! {
    struct Grammar;

    pub rule number: u32 = { "2" => 2; };
}

fn main() {
    let _ = Grammar.number().parse("");
}
