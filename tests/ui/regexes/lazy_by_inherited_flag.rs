rightmost::grammar! {
    struct G;
    pattern any = r".*";
    token COMMENT = r"(?U)/\*(?&any)\*/";
    pub rule any { COMMENT; }
}

fn main() {}
