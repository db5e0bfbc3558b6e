rightmost::grammar! {
    struct Inlined;

    #[inline]
    rule ten<x> { x x x x x x x x x x; }
    pub rule start { ten<ten<ten<ten<ten<ten<ten<ten<"x">>>>>>>>; }
}

fn main() {
    let _ = Inlined.start().parse("");
}
