struct Node(usize);

rightmost::grammar! {
    struct Grammar;

    pub rule start: Node { "leaf" => |text| Node(text.len()); }
}

fn main() {
    let _ = Grammar.start().parse("");
}
