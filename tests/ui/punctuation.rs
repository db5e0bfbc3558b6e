// Slips of notation, and habits from other tools. Reading goes on after each.

rightmost::grammar! {
    struct Rules;

    token NUM: i32 = r"[0-9]+" =>? str::parse;

    pub rule expr: i32 {
        "a" NUM => |n| n + 1,
        "b" NUM, NUM => |a, b| a + b;
        "c" NUM => |n| n
        "d" NUM => |n| n;
        "e" NUM | "f" NUM;
        => 0;
        '(' expr ')';
        "["expr "]";
        r"[a-z]+" => 0;
        "g" n:NUM => n;
        "h" NUM { $2 };
        "i" [NUM] => |_| 0;
        "j" NUM % "," => |_| 0;
        "k" NUM -> |n| n;
        "l" NUM =>;
    }
}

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
    skip "#" => |_| ();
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

rightmost::grammar! {
    struct Types;

    token WORD: &str = r"[a-z]+";
    token NUM: u32 = r"[0-9]+";
    token TEXT: String = r"'[^']*'";

    pub rule words: Vec<&'src str { WORD*; }
    pub rule number: u32 { NUM; }
}

rightmost::grammar! {
    pub rule start { "go"; }
}

rightmost::grammar! {
    pub rule start { "go"; }
    struct Late;
}

fn main() {
    let _: i32 = Rules.expr().parse("").unwrap();
    let _: u32 = Declarations.arrow().parse("").unwrap();
    let _: u32 = Declarations.bare().parse("").unwrap();
    let _: u32 = Declarations.equals().parse("").unwrap();
    let _: Vec<&str> = Types.words().parse("").unwrap();
    let _ = Late.start().parse("");
}
