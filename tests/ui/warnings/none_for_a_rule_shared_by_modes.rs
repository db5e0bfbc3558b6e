rightmost::grammar! {
    struct SharedByModes;

    #[push(single)] token "'";
    #[push(double)] token "\"";
    mode single { #[pop] token "'"; token PLAIN = r"[a-z]+"; }
    mode double { #[pop] token "\""; token ESCAPE = r"\\."; }

    pub rule string { "'" piece* "'"; "\"" piece* "\""; }
    rule piece { PLAIN; ESCAPE; }
}

compile_error!("this is the only message: the grammar gets no warning");

fn main() {}
