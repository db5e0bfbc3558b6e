rightmost::grammar! {
    struct Grammar;

    pub rule start { sum; }
    #[inline]
    rule sum { product; product "+" "1"; }
    #[inline]
    rule product { "1"; "(" sum ")"; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
