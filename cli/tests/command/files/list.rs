rightmost::grammar! {
    pub struct List;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub rule list { "[" item* % "," "]"; }
    rule item { NUM; list; }
}
