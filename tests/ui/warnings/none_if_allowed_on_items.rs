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

compile_error!("this is the only message: the grammar gets no warning");

fn main() {}
