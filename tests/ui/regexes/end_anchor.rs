rightmost::grammar! {
    struct Grammar;

    token END = r"//.*$";

    pub rule start { END; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
