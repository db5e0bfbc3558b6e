rightmost::grammar! {
    struct Grammar;

    pub rule start: u32 { enclosed<"[", "x", "]">; }
    rule enclosed<open, item: T, close>: T { open item close; }
}

fn main() {
    let _: u32 = Grammar.start().parse("").unwrap();
}
