rightmost::grammar! {
    struct Grammar;

    token NUM: u32 = r"[0-9]+";

    pub rule number: u32 { NUM; }
}

fn main() {
    let _: u32 = Grammar.number().parse("").unwrap();
}
