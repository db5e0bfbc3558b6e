rightmost::grammar! {
    struct Grammar;

    pattern digit = r"[0-9]";

    pub rule number: u32 { digit => 0; }
}

fn main() {
    let _: u32 = Grammar.number().parse("").unwrap();
}
