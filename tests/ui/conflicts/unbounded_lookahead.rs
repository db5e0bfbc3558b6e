use rightmost::grammar;

grammar! {
    struct Lambdas;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule expr {
        "(" NAME+ % "," ")" "=>" expr;
        "(" expr+ % "," ")";
        NAME;
    }
}

fn main() {}
