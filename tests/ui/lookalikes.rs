// Literals that look like regexes. Only the first grammar is warned about.

rightmost::grammar! {
    struct Warned;

    pattern letter = "[a-z]";
    skip "\\s+" | "[ \t]+";
    token WORD = r"(?&letter)+";
    token STRING = "'[^']'";

    pub rule item { WORD; STRING; "[0-9]+"; }
}

rightmost::grammar! {
    struct Meant;

    #[allow(unused)]
    token "[a-z]";

    pub rule item { "[a-z]"; "[]"; "[]*"; "[*]"; "[->]"; ".*"; "\\section*"; "\\d"; "<![CDATA["; }
}

compile_error!("warnings alone would let this file build");

fn main() {}
