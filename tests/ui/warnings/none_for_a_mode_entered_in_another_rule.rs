rightmost::grammar! {
    struct EnteredInAnotherRule;

    #[push(tag)] token "<";
    mode tag { #[pop] token ">"; token NAME = r"[a-z]+"; }

    pub rule tag { open NAME ">"; }
    rule open { "<"; }
}

compile_error!("this is the only message: the grammar gets no warning");

fn main() {}
