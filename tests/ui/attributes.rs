// Attributes and settings that are unknown, misplaced or malformed.

rightmost::grammar! {
    #[grammar(algorithm = glr, ignorecase, shift_reduce = many)]
    #[grammar(driver = tables, driver = direct, crate = "rightmost")]
    #[inline]
    struct Attributes;

    #[contextul]
    token KEYWORD = r"async|await";
    token ASYNC = r"async";
    #[name = "a number"]
    token NUM = r"[0-9]+";
    #[pop]
    #[pop]
    token CLOSE = "}";
    #[name("blanks")]
    skip r"\s+";
    #[nested("*/")]
    skip r"/\*";
    #[nested("-}")]
    #[scan(|_, _| None)]
    skip "{-";
    #[example("twelve")]
    token HEX = r"0x[0-9a-f]+";

    #[prec("+")]
    pub rule start {
        #[inline]
        KEYWORD ASYNC;
        #[cfg(test)]
        NUM;
        #[memoize]
        CLOSE HEX;
    }
}

fn main() {
    let _ = Attributes.start().parse("");
}
