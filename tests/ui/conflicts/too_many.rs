use rightmost::grammar;

grammar! {
    #[grammar(shift_reduce = 1)]
    struct Script;

    skip r"\s+";

    pub rule stmt {
        "if" stmt ("else" stmt)?;
        "try" stmt ("catch" stmt)?;
        "go";
    }
}

fn main() {}
