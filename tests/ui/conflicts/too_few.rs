use rightmost::grammar;

grammar! {
    #[grammar(shift_reduce = 2, reduce_reduce = 1)]
    struct Script;

    pub rule stmt {
        "if" stmt ("else" stmt)?;
        "go";
    }
}

fn main() {}
