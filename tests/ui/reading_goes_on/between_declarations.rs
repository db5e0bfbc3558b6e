// Each slip gets one error, and hides none of those after it.

rightmost::grammar! {
    struct Declarations;

    use std::rc::Rc;
    skip r"\s+"
    pub token NUM = r"[0-9]+";
    tokn WORD = r"[a-z]+";
    token r"[A-Z]+";
    token "+": char;
    token "-" = "minus";
    pattern digit = r"[0-9]";
    token DIGITS = digit;
    skip "#" =>? |_| Ok(());
    terminal STRING = r"'[^']*'";
    type Node = u32;
    type LexError = ();
    pattern split; = "split";
    mode inner {
        rule nested { NUM; }
    }

    precedence {
        left "*", "/";
        left "%"
        level POS;
        lft NEG;
    }
    precedence {
        right "^";
    }

    pub rule arrow -> u32 { NUM WORD DIGITS STRING => 0; }
    pub bare: u32 { #[prec(NEG)] "~" => 1; }
    pub rule equals: u32 = { NUM => 2; };
}

fn main() {
    let _: u32 = Declarations.arrow().parse("").unwrap();
    let _: u32 = Declarations.bare().parse("").unwrap();
    let _: u32 = Declarations.equals().parse("").unwrap();
}
