use rightmost::grammar;

grammar! {
    struct Script;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule stmt {
        "if" NAME "then" stmt ("else" stmt)?;
        NAME;
    }
}

fn main() {}
