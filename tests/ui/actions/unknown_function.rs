fn negate(number: i32) -> i32 {
    -number
}

rightmost::grammar! {
    struct Grammar;

    token NUM: i32 = r"[0-9]+" =>? str::parse;

    pub rule expr: i32 {
        NUM => negat;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
