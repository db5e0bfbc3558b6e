rightmost::grammar! {
    struct Grammar;

    pub rule order: bool {
        "by" => true;
        "-" order #[prec("by")] => |ascending| !ascending;
    }
}

fn main() {
    let _: bool = Grammar.order().parse("").unwrap();
}
