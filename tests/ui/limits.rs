// What would take the generator too long, or too deep, is refused.

rightmost::grammar! {
    struct States;

    token WORD = r"[c-z]+";
    token TWENTIETH_LAST = r"[ab]*a[ab]{20}";

    pub rule start { WORD TWENTIETH_LAST; }
}

rightmost::grammar! {
    struct Counts;

    token MILLION = r"(x{1000}){1000}";

    pub rule start { MILLION; }
}

rightmost::grammar! {
    struct Inlined;

    #[inline]
    rule ten<x> { x x x x x x x x x x; }
    pub rule start { ten<ten<ten<ten<ten<ten<ten<ten<"x">>>>>>>>; }
}

rightmost::grammar! {
    struct Nested;

    pub rule start {
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((("x"
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))));
    }
}

fn main() {
    let _ = States.start().parse("");
    let _ = Inlined.start().parse("");
    let _ = Nested.start().parse("");
}
