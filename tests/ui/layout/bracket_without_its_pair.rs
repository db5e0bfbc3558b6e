rightmost::grammar! {
    struct Lines;

    layout { newline NEWLINE; brackets "(", ")"; }
    pub rule line { "(" ")" NEWLINE; }
}

fn main() {}
