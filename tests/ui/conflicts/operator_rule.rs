use rightmost::grammar;

grammar! {
    struct Calc;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub rule expr {
        expr op expr;
        NUM;
    }

    rule op { "+"; "*"; }
}

fn main() {}
