use rightmost::grammar;

grammar! {
    struct Items;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule item {
        visibility "const" NAME ";";
        "const" "fn" NAME "(" ")";
    }

    rule visibility {
        ();
        "pub";
    }
}

fn main() {}
