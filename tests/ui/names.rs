// Names that mean nothing, or two things. The callers in `main` get no errors of their own.

rightmost::grammar! {
    struct Unknown;

    pattern digit = r"[0-9]";
    #[push(strnig)]
    token QUOTE = "'";
    mode string {
        #[pop]
        token TEXT = r"[^']*'";
    }
    token NUM: u32 = r"(?&digit)+" =>? str::parse;

    precedence {
        left "+" term;
        level NEGATION;
        right "+";
    }

    pub rule expr: u32 {
        expr "+" trem => |a, b| a + b;
        expr "-" trem => |a, b| a.pow(b);
        let term;
        digit => 0;
        #[prec(NEGATOIN)]
        "-" term;
        #[prec(TIGHT)]
        #[yield_to("else", ELSE)]
        QUOTE TEXT term;
    }

    rule term: u32 { NUM; }
}

rightmost::grammar! {
    struct Twice;

    pattern letter = r"[a-z]";
    pattern letter = r"[A-Z]";
    token WORD = r"(?&letter)+";
    token WORD = r"_+";
    token "if";
    token "if";
    token error = "!";
    type Error = String;
    type Error = ();

    pub rule start { WORD "if"; }
    pub rule start { "else"; }
    rule pair<item, item> { item item; }
}

rightmost::grammar! {
    struct Literals { depth: u32 }

    token OPEN = "<";
    #[push(tag)]
    token "{" => |_| self.depth += 1;
    mode tag {
        token LESS = "<";
        token "{";
    }

    pub rule start { "<" "{"; }
}

rightmost::grammar! {
    struct Arguments;

    token NUM: u32 = r"[0-9]+" =>? str::parse;

    rule enclosed<open, item: T, close>: T { open item close; }
    pub rule list<item> { item*; }
    pub rule type: u32 {
        enclosed<"(", NUM>;
        enclosed;
        NUM<"x">;
        enclosed<"[", "x", "]">;
    }
    pub rule self { NUM; }
}

rightmost::grammar! {
    struct NoEntry;

    rule program { "go"; }
}

fn main() {
    let _: u32 = Unknown.expr().parse("1").unwrap();
    let _ = Twice.start().parse("");
    let _ = Arguments.list().parse("").unwrap();
    let _: u32 = Arguments.r#type().parse("").unwrap();
}
