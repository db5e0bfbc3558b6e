rightmost::grammar! {
    struct Grammar;

    token NUM: i32 = r"[0-9]+" => |text| text.len();

    pub rule start { NUM; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
