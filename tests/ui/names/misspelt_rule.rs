rightmost::grammar! {
    struct Grammar;

    pub rule expr: u32 {
        expr "+" trem => |a, b| a + b;
        expr "-" trem => |a, b| a.pow(b);
        term;
    }
    rule term: u32 { "1" => 1; }
}

fn main() {
    let _: u32 = Grammar.expr().parse("").unwrap();
}
