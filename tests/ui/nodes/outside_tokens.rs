rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    type Token = char;
    token A = 'a';

    pub rule item { #[node(Item)] A; }
}

fn main() {}
