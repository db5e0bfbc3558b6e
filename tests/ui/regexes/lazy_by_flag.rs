rightmost::grammar! {
    struct G;
    token COMMENT = r"(?U)/\*.*\*/";
    pub rule any { COMMENT; }
}

fn main() {}
