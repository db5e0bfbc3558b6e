rightmost::grammar! {
    struct Grammar;

    pub rule type: u32 { "1" => 1; }
}

fn main() {
    let _: u32 = Grammar.r#type().parse("").unwrap();
}
