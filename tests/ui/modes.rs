// Tokens used where their mode is not active. Only the first grammar is warned about.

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

rightmost::grammar! {
    struct SharedByModes;

    #[push(single)] token "'";
    #[push(double)] token "\"";
    mode single { #[pop] token "'"; token PLAIN = r"[a-z]+"; }
    mode double { #[pop] token "\""; token ESCAPE = r"\\."; }

    pub rule string { "'" piece* "'"; "\"" piece* "\""; }
    rule piece { PLAIN; ESCAPE; }
}

rightmost::grammar! {
    struct EnteredInAnotherRule;

    #[push(tag)] token "<";
    mode tag { #[pop] token ">"; token NAME = r"[a-z]+"; }

    pub rule tag { open NAME ">"; }
    rule open { "<"; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
