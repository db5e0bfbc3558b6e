rightmost::grammar! {
    struct Grammar;

    type Token = i32;
    token NUM: i32 = value;

    pub rule expr: i32 {
        text:&NUM => text.len() as i32;
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse_tokens([1]).unwrap();
}
