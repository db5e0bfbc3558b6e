rightmost::grammar! {
    struct Grammar;

    pub rule list<item> { item*; }
}

fn main() {
    let _ = Grammar.list().parse("");
}
