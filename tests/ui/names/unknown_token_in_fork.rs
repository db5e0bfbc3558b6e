rightmost::grammar! {
    struct Grammar;

    token COLON = ":";

    pub rule line {
        key COLON "=";
        label COLON ";";
    }

    rule key {
        #[fork(COLOM)]
        "a";
    }

    rule label { "a"; }
}

fn main() {
    let _ = Grammar.line().parse("");
}
