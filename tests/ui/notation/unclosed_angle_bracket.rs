rightmost::grammar! {
    struct Grammar;

    token WORD: &'src str = r"[a-z]+";

    pub rule words: Vec<&'src str { WORD*; }
}

fn main() {
    let _: Vec<&str> = Grammar.words().parse("").unwrap();
}
