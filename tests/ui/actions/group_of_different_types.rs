rightmost::grammar! {
    struct Grammar;

    token NUM: i32 = r"[0-9]+" =>? str::parse;
    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        (NUM | WORD);
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
