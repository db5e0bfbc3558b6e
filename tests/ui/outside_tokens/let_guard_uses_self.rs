rightmost::grammar! {
    struct Grammar(Vec<u8>);

    type Token = usize;
    token KNOWN: u8 = index if let Some(&known) = self.0.get(index) => known;

    pub rule start { KNOWN; }
}

fn main() {}
