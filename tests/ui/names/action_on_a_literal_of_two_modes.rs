rightmost::grammar! {
    struct Grammar { depth: u32 }

    #[push(tag)]
    token "{" => |_| self.depth += 1;
    mode tag {
        token "{";
    }

    pub rule start { "{"; }
}

fn main() {}
