rightmost::grammar! {
    struct Grammar;

    pub rule number: u32 { "zero"; }
}

fn main() {
    let _: u32 = Grammar.number().parse("").unwrap();
}
