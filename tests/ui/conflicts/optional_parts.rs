use rightmost::grammar;

grammar! {
    struct Range;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub rule range { "[" NUM? ":"? NUM? "]"; }
}

fn main() {}
