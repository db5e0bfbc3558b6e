use rightmost::grammar;

grammar! {
    struct With;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule statement {
        "with" item+ % "," ":";
        "with" "(" item+ % "," ")" ":";
    }

    rule item {
        expr;
        expr "as" NAME;
    }

    rule expr {
        NAME;
        "(" expr+ % "," ")";
    }
}

fn main() {}
