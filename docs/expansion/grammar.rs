struct Sum;

skip r" +";
token NUM: u32 = r"[0-9]+" =>? str::parse;

pub rule sum: u32 {
    sum "+" term => |a, b| a + b;
    term;
}
rule term: u32 { NUM; parens; }
rule parens: u32 { "(" sum ")"; }
