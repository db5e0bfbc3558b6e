rightmost::grammar! {
    struct States;

    token WORD = r"[c-z]+";
    token TWENTIETH_LAST = r"[ab]*a[ab]{20}";

    pub rule start { WORD TWENTIETH_LAST; }
}

fn main() {
    let _ = States.start().parse("");
}
