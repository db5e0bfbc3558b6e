rightmost::grammar! {
    struct Grammar;
    type Token = char;

    skip ' ' => println!("a space");
    token "a" = 'a';

    pub rule start { "a"; }
}

fn main() {
    let _ = Grammar.start().parse_tokens("a".chars());
}
