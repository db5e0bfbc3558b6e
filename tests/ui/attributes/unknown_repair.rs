rightmost::grammar! {
    struct Grammar;

    #[repair(always)]
    token HEX = r"0x[0-9a-f]+";

    pub rule start { HEX; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
