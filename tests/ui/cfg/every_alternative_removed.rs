rightmost::grammar! {
    struct Grammar;

    pub rule start { "stop"; go; }

    rule go {
        #[cfg(test)]
        "go";
    }
}

fn main() {
    let _ = Grammar.start().parse("");
}
