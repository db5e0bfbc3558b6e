rightmost::grammar! {
    struct Grammar;

    pub rule expr: i32 {
        "value" => "zero";
    }
}

fn main() {
    let _: i32 = Grammar.expr().parse("").unwrap();
}
