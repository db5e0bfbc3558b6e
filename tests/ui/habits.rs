// What a newcomer writes before reading the manual to its end.

rightmost::grammar! {
    struct Misplaced;

    pub rule order: bool {
        "by" ("asc" => true | "desc" => false);
        "-" order #[prec("by")] => |ascending| !ascending;
    }
}

rightmost::grammar! {
    struct Lines;

    pub rule lines { line* % "\n"; }
    rule line { (); "x"; }
}

fn main() {}
