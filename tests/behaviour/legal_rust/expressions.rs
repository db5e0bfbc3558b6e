//! Actions and patterns of unusual forms.

#[test]
fn a_closure_is_the_value_of_an_alternative_without_values() {
    type Operator = fn(i32, i32) -> i32;
    type Trim = for<'a> fn(&'a str) -> &'a str;
    rightmost::grammar! {
        struct Functions;
        token NUM: i32 = r"[0-9]" =>? str::parse;
        pub rule applied: i32 { NUM (pointer | alias) NUM => |a, f, b| f(a, b); "nil" => || 0; }
        rule pointer: fn(i32, i32) -> i32 { "+" => |a, b| a + b; "^" => i32::max; }
        rule alias: Operator { "-" => move |a: i32, b| a.wrapping_sub(b); }
        pub rule trim: Trim { () => |text| text.trim(); }
        pub rule boxed: Box<dyn Fn(i32) -> i32> { () => Box::new(|n| -n); }
        pub rule constant: fn() -> i32 { () => || || 4; }
    }
    let applied = ["1+2", "1^2", "1-2", "nil"].map(|text| Functions.applied().parse(text).unwrap());
    assert_eq!(applied, [3, 2, -1, 0]);
    assert_eq!(Functions.trim().parse("").unwrap()(" a "), "a");
    assert_eq!(Functions.boxed().parse("").unwrap()(1), -1);
    assert_eq!(Functions.constant().parse("").unwrap()(), 4);
}

#[test]
fn a_path_may_have_any_generic_arguments() {
    fn convert<F, const N: u8>(text: &str) -> Result<u8, std::num::ParseIntError> {
        Ok(text.parse::<u8>()? + N + size_of::<Option<F>>().min(1) as u8)
    }
    rightmost::grammar! {
        struct Paths;
        token A: u8 = "1" =>? convert::<fn(u8, u8) -> u8, { 1 + 1 }>;
        token B: u8 = "2" =>? convert::<Box<dyn Fn() -> Vec<u8>>, 0>;
        token C: u8 = "3" =>? <u8 as std::str::FromStr>::from_str;
        pub rule all: (u8, u8, u8) { A B C; }
    }
    assert_eq!(Paths.all().parse("123").unwrap(), (4, 3, 3));
}

#[test]
fn a_value_may_go_on_after_a_block() {
    rightmost::grammar! {
        struct Blocks(bool);
        pub rule value: i32 {
            "a" => if self.0 { 1 } else { 2 } + 10;
            "b" => match self.0 { true => 1_u8, false => 2 } as i32;
            "c" => { [1, 2] }[1] - 5;
        }
    }
    assert_eq!(["a", "b", "c"].map(|text| Blocks(true).value().parse(text).unwrap()), [11, 1, -3]);
}

#[test]
fn a_range_may_end_a_pattern_or_an_action() {
    rightmost::grammar! {
        struct Ranges;
        type Token = u8;
        skip ..0x10;
        token HIGH: u8 = value @ 0xf0..;
        token REST: std::ops::RangeFrom<u8> = byte @ 0x80.. => byte..;
        pub rule both: (u8, u8) { HIGH REST => |high, rest| (high, rest.start); }
    }
    assert_eq!(Ranges.both().parse_tokens([0xf1, 1, 0x81]).unwrap(), (0xf1, 0x81));
}
