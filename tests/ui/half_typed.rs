// What an editor sees while its user types: errors at each gap, and none in the callers.

rightmost::grammar! {
    struct Typing { names: Vec<String> }

    token WORD: &'src str = r"[a-z]+";

    pub rule length: usize {
        "a" WORD => |word| word.;
        "b" WORD => |word| word.len() +;
        "c" WORD => |word| self.na;
        "d" WORD => |word|;
        "e" WORD => |wo;
        "f" WORD => String::;
        "g" WORD => |word| { let x = ; word.len() };
        "h" WO => |word| word.len() + self.names.len();
        "i" WORD => |word| word.len();
    }

    pub rule unfinished: Vec::
}

rightmost::grammar! {
    struct Misspelt;

    pub rule node: Nod {
        "a" => Node;
        "b" node => |node| node;
    }
}

struct Node;

fn main() {
    let mut typing = Typing { names: Vec::new() };
    let _: usize = typing.length().parse("").unwrap();
    let _ = typing.unfinished().parse("");
    let _: Node = Misspelt.node().parse("").unwrap();
}
