rightmost::grammar! {
    #[allow(unused)]
    struct AllowedOnStruct;

    token WORD = r"[a-z]+";
    precedence { left "+"; }

    pub rule expr { "1"; }
    rule forgotten { "2"; }
}

compile_error!("this is the only message: the grammar gets no warning");

fn main() {}
