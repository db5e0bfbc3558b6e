rightmost::grammar! {
    struct Grammar;

    token NUM: i32 = r"[0-9]+" =>? str::parse;

    #[span]
    pub rule start: i32 { @"-"? @NUM NUM* => |sign, number| number; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
