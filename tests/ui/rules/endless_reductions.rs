rightmost::grammar! {
    #[grammar(reduce_reduce = 2)]
    struct Loops;

    pub rule start { marker start "a"; other "b"; }
    rule marker { (); }
    rule other { (); }
}

fn main() {}
