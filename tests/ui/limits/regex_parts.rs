rightmost::grammar! {
    struct Counts;

    token MILLION = r"(x{1000}){1000}";

    pub rule start { MILLION; }
}

fn main() {
    let _ = Counts.start().parse("");
}
