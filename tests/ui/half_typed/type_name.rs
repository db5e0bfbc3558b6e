rightmost::grammar! {
    struct Misspelt;

    pub rule node: Nod {
        "a" => Node;
        "b" node => |node| node;
    }
}

struct Node;

fn main() {
    let _: Node = Misspelt.node().parse("").unwrap();
}
