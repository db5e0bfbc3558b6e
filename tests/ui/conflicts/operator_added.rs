use rightmost::grammar;

grammar! {
    struct Calc;

    skip r"\s+";
    token NUM = r"[0-9]+";

    precedence {
        left "==";
        left "*";
    }

    pub rule expr {
        expr ("==" | "+" | "*") expr;
        NUM;
    }
}

fn main() {}
