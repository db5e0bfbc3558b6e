use rightmost::grammar;

grammar! {
    #[grammar(algorithm = lalr)]
    struct Commands;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule command {
        "get" key;
        "get" path "!";
        "set" path;
        "set" key "!";
    }

    rule key { NAME; }
    rule path { NAME; }
}

fn main() {}
