rightmost::grammar! {
    struct Lines;

    #[implied]
    token AUTO;
    pub rule line { "a" AUTO; }
}

fn main() {}
