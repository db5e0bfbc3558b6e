rightmost::grammar! {
    struct Grammar;

    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        WORD => |word| word;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
