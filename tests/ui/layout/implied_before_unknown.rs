rightmost::grammar! {
    struct Lines;

    #[implied(linebreak)]
    token AUTO;
    pub rule line { "a" AUTO; }
}

fn main() {}
