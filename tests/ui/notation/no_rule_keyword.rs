rightmost::grammar! {
    struct Grammar;

    pub bare: u32 { "~" => 1; }
}

fn main() {
    let _: u32 = Grammar.bare().parse("").unwrap();
}
