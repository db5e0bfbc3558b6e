rightmost::grammar! {
    struct Grammar;

    token NAME: &'src str = r"[a-z]+";

    pub rule expr: &'src str {
        (NAME | "type");
    }
}

fn main() {
    let _: &str = Grammar.expr().parse("").unwrap();
}
