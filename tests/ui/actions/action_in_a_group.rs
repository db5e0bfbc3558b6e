rightmost::grammar! {
    struct Grammar;

    pub rule order: bool {
        "by" ("asc" => true | "desc" => false);
    }
}

fn main() {
    let _: bool = Grammar.order().parse("").unwrap();
}
