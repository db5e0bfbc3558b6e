rightmost::grammar! {
    struct Closures { count: usize }

    token NUM: i32 = r"[0-9]+" =>? str::parse;

    pub rule expr: i32 {
        NUM => |number| number + self.cuont;
    }
}

fn main() {}
