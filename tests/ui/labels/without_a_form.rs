rightmost::grammar! {
    struct Grammar;

    token NUM: i32 = r"[0-9]+" =>? str::parse;

    pub rule expr: i32 {
        NUM n: => n;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
