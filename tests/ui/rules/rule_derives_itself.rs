rightmost::grammar! {
    #[grammar(shift_reduce = 1, reduce_reduce = 1)]
    struct Grammar;

    pub rule list { option; option list; }
    rule option { "k"; (); }
}

fn main() {
    let _ = Grammar.list().parse("");
}
