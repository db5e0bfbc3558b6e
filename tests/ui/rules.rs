// Rules that no parser could be built from, whatever precedence or accepted conflicts say.

rightmost::grammar! {
    struct Endless;

    pub rule start { list; block; todo; }
    rule list { list "," "x"; }
    rule block { "{" statement "}"; }
    rule statement { "do" block; }
    rule todo {}
}

rightmost::grammar! {
    #[grammar(shift_reduce = 1, reduce_reduce = 1)]
    struct Cycles;

    pub rule list { option; option list; }
    rule option { "k"; (); }
    pub rule repeated { option* "."; }
}

rightmost::grammar! {
    struct Expansions;

    pub rule start { wrapped<"k">; sum; }
    rule wrapped<x> { x; wrapped<(x ",")>; }
    #[inline]
    rule sum { product; product "+" "1"; }
    #[inline]
    rule product { "1"; "(" sum ")"; }
}

rightmost::grammar! {
    struct Values;

    token NUM: u32 = r"[0-9]+" =>? str::parse;

    pub rule number: u32 {
        "zero";
        "-" (NUM | "infinity") => |n| n;
    }
}

rightmost::grammar! {
    #[grammar(reduce_reduce = 2)]
    struct Loops;

    pub rule start { marker start "a"; other "b"; }
    rule marker { (); }
    rule other { (); }
}

fn main() {
    let _ = Endless.start().parse("");
    let _ = Expansions.start().parse("");
    let _: u32 = Values.number().parse("").unwrap();
}
