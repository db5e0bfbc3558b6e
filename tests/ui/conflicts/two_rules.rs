use rightmost::grammar;

grammar! {
    struct Operands;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule operand {
        variable;
        constant;
    }

    rule variable { NAME; "_"; }
    rule constant { NAME; "nil"; }
}

fn main() {}
