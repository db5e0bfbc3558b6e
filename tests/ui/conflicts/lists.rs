use rightmost::grammar;

grammar! {
    struct Text;

    skip r"\s+";
    token WORD = r"[a-z]+";

    pub rule text { sentence*; }

    rule sentence { WORD+ "."?; }
}

fn main() {}
