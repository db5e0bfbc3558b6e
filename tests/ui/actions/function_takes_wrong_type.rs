fn negate(number: i32) -> i32 {
    -number
}

rightmost::grammar! {
    struct Grammar;

    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        WORD => negate;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
