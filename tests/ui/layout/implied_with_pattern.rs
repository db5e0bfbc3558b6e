rightmost::grammar! {
    struct Lines;

    #[implied(end)]
    token AUTO = ";";
    pub rule line { "a" AUTO; }
}

fn main() {}
