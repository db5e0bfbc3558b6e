rightmost::grammar! {
    struct Lambdas;

    skip r"\s+";
    token NAME: &'src str = r"[a-z]+";

    pub rule expr: String {
        "(" names:NAME+ % "," ")" "=>" body:expr => format!("fn[{}] {body}", names.join(" "));
        "(" items:expr+ % "," ")" => format!("tuple[{}]", items.join(" "));
        #[fork(",", ")")] NAME => String::from;
    }
}
