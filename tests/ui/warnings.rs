// Declarations without effect. Only the first grammar is warned about.

rightmost::grammar! {
    struct Warned;

    token NUM = r"[0-9]+";
    token WORD = r"[a-z]+";
    mode string {
        token TEXT = r"[^']+";
    }
    precedence {
        left "+" "-";
        left "*";
        level NEG POS;
    }

    pub rule expr {
        expr "+" expr;
        #[yield_to("+")]
        "(" expr "*" TEXT ")";
        NUM;
    }
    rule forgotten {
        #[yield_to("+")]
        NUM NUM;
    }
}

rightmost::grammar! {
    struct AllowedOnItems;

    #[allow(unused)]
    token WORD = r"[a-z]+";
    #[allow(unused)]
    mode string {
        token TEXT = r"[^']+";
    }
    precedence {
        #[allow(unused)]
        left "+" "-";
    }

    pub rule expr {
        #[allow(unused)]
        #[yield_to("+")]
        "1" "+" "1";
    }
    #[expect(unused)]
    rule forgotten { helper; }
    rule helper { "2"; }
}

rightmost::grammar! {
    #[allow(unused)]
    struct AllowedOnStruct;

    token WORD = r"[a-z]+";
    precedence { left "+"; }

    pub rule expr { "1"; }
    rule forgotten { "2"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
