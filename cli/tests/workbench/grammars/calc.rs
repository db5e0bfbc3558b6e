rightmost::grammar! {
    /// Arithmetic with calls.
    pub struct Calc;

    skip r"\s+";
    token NUM = r"[0-9]+(\.[0-9]+)?";
    token NAME = r"[a-z]+";

    precedence {
        left "+" "-";
        left "*" "/";
    }

    /// An operation, a call or a number.
    pub rule expr {
        expr ("+" | "-" | "*" | "/") expr;
        NAME arguments?;
        "(" expr ")";
        NUM;
    }

    /// A last comma is allowed.
    rule arguments { "(" expr* %% "," ")"; }
}
