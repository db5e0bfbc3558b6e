rightmost::grammar! {
    struct Grammar;

    token NUM: u32 = r"[0-9]+" =>? str::parse;

    pub rule number: u32 { "-" (NUM | "infinity") => |n| n; }
}

fn main() {
    let _: u32 = Grammar.number().parse("").unwrap();
}
