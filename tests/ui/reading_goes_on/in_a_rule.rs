// Each slip gets one error, and hides none of those after it.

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
        "g" n=NUM => n;
        "h" NUM { $2 };
        "i" [NUM] => |_| 0;
        "j" NUM % "," => |_| 0;
        "k" NUM -> |n| n;
        "l" NUM =>;
    }
}

fn main() {
    let _: i32 = Rules.expr().parse("").unwrap();
}
