rightmost::grammar! {
    struct Meant;

    #[allow(unused)]
    token "[a-z]";

    pub rule item { "[a-z]"; "[]"; "[]*"; "[*]"; "[->]"; ".*"; "\\section*"; "\\d"; "<![CDATA["; }
}

compile_error!("this is the only message: the grammar gets no warning");

fn main() {}
