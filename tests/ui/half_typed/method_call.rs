rightmost::grammar! {
    struct Typing { names: Vec<String> }

    token WORD: &'src str = r"[a-z]+";

    pub rule expr: usize {
        "a" WORD => |word| word.;
        "b" WORD => |word| word.len();
    }
}

fn main() {
    let _: usize = Typing { names: Vec::new() }.expr().parse("").unwrap();
}
