rightmost::grammar! {
    struct Grammar;

    pub rule start: i32 { "zero" => |text| text.len(); }
}

fn main() {
    let _ = Grammar.start().parse("");
}
