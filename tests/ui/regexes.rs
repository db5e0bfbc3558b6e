// Tokens that the lexer cannot be built from.

rightmost::grammar! {
    struct Regexes;

    pattern digit = r"[0-9]";
    pattern list = r"x(,(?&list))?";

    token UNCLOSED = r"(?&digit)+(\.[0-9]+";
    token RANGE = r"[z-a]";
    token ESCAPE = r"\q";
    token PROPERTY = r"\p{Klingon}";
    token AHEAD = r"a(?=b)";
    token LAZY = r"/\*.*?\*/";
    token START = r"^#";
    token END = r"//.*$";
    token BOUNDARY = r"if\b";
    token MISSPELT = r"(?&digt)+";
    token CLASS = r"[a-f(?&digit)]";

    pub rule any {
        UNCLOSED RANGE ESCAPE PROPERTY AHEAD LAZY START END BOUNDARY MISSPELT CLASS;
    }
}

rightmost::grammar! {
    struct Empty;

    skip r"\s*";
    token D = r"[0-9]*";
    token NOTHING = r"[a&&b]";

    pub rule any { D NOTHING ""; }
}

rightmost::grammar! {
    struct Hidden;

    token WORD = r"[a-z]+";
    token HEX = r"[a-f]+";
    token SIGN = "+" | "-";

    pub rule any { WORD HEX SIGN "+"; }
}

fn main() {
    let _ = Regexes.any().parse("");
}
