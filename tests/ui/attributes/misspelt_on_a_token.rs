rightmost::grammar! {
    struct Grammar;

    #[contextul]
    token KEYWORD = r"async|await";
    token ASYNC = r"async";

    pub rule start { KEYWORD ASYNC; }
}

fn main() {
    let _ = Grammar.start().parse("");
}
