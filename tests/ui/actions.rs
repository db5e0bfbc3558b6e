// Mistakes in Rust code get rustc's own error, once, on that code.

fn negate(number: i32) -> i32 {
    -number
}

rightmost::grammar! {
    struct Closures { count: usize }

    token NUM: i32 = r"[0-9]+" =>? str::parse;
    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        "few" NUM NUM => |a| a;
        "many" NUM => |a, b| a + b;
        "gives" WORD => |word| word;
        "takes" WORD => |number: i32| number;
        "body" NUM => |number| number + self.cuont;
        "constant" NUM => 0;
        "value" => "zero";
        "fallible" NUM =>? |number| number;
    }
}

rightmost::grammar! {
    struct Paths;

    token NUM: i32 = r"[0-9]+" =>? str::parse;
    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        "arity" NUM NUM => negate;
        "takes" WORD => negate;
        "gives" WORD => str::len;
        "infallible" NUM =>? negate;
        "unknown" NUM => negat;
    }
}

rightmost::grammar! {
    struct WithoutActions;

    token NUM: i32 = r"[0-9]+" =>? str::parse;
    token WORD: &'src str = r"[a-z]+";

    pub rule expr: i32 {
        "one" WORD;
        "two" NUM NUM;
        "group" (NUM | WORD);
    }
}

rightmost::grammar! {
    struct Tokens;

    token NUM: i32 = r"[0-9]+" => |text| text.len();
    #[when(|text| text.len())]
    token WORD = r"[a-z]+";
    #[scan(|rest| rest.find('"'))]
    token STRING = "\"";

    pub rule item { NUM; WORD; STRING; }
}

fn main() {}
