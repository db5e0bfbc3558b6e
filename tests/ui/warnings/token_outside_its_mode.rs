rightmost::grammar! {
    struct Warned;

    #[push(string)] token "'";
    #[pop] token "}";
    mode string {
        token TEXT = r"[a-z]+";
        #[push(main)] token "{";
        #[pop] token "'";
    }

    pub rule value {
        "'" piece* "'";
        "{" value "}";
    }
    rule piece {
        TEXT;
        "{" value "}";
        "%";
        #[allow(unused)]
        "&";
    }
}

compile_error!("warnings alone would let this file build");

fn main() {}
