rightmost::grammar! {
    struct Grammar;

    pub rule expr: i32 {
        r"[a-z]+" => 0;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
