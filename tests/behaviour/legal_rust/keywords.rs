//! The grammar's keywords are ordinary names in Rust.

macro_rules! as_any_name {
    ($($word:ident $lifetime:lifetime)*) => { $(
        #[allow(non_camel_case_types, unused_labels, clippy::never_loop)]
        mod $word {
            macro_rules! $word {
                ($token:tt) => { $token };
            }

            #[derive(Clone, Copy, Debug, PartialEq)]
            struct $word { $word: u8 }

            rightmost::grammar! {
                struct Text<$lifetime> where &$lifetime $word: Copy { $word: &$lifetime $word, sum: u8 }
                type Error = &$lifetime $word;

                token DIGIT: u8 = r"[0-9]" => |$word| match $word { "1" => 1, _ => 2 };
                token LIST = "l" => |_| for $word in [1, 2] { self.sum += $word };
                token ALL = "a" => |_| for item in $word! { [1, 2] } { self.sum += item };
                token MADE: $word = "m" => |_| $word { $word: 7 };
                token KNOWN: &$lifetime $word = "k" => |_| self.$word;
                token LOOP: $word = "o" => |_| $lifetime: loop { break $lifetime $word { $word: 3 } };
                token ANNOTATED: u8 = "n" => |#[allow(unused_variables)] $word: &str| 4;

                pub rule value: $word {
                    MADE;
                    LOOP;
                    KNOWN => |$word| *$word;
                    "+" summed => $word { $word: self.sum };
                    "?" DIGIT => |n| if let $word { $word: 1 } = ($word { $word: n }) { *self.$word } else { $word { $word: 0 } };
                    "=" DIGIT MADE => |digit, $word { $word }| $word { $word: $word + digit };
                    "!" =>? Err(self.$word);
                    LIST ALL ANNOTATED => |$word| $word { $word: self.sum + $word };
                }
                rule summed { DIGIT+ => |$word| for digit in $word { self.sum += digit }; }
                pub rule known: &$lifetime $word { KNOWN; }
                pub rule called: $word! { u8 } { DIGIT; }
            }

            rightmost::grammar! {
                struct Outside;
                type Token = $word;
                skip $word { $word: 0 };
                token SMALL: u8 = $word { $word: value } if let $word { $word: 1..5 } = ($word { $word: value });
                token LARGE: u8 = $word { $word } if $word > 9 => $word - 9;
                pub rule all: Vec<u8> { (SMALL | LARGE)*; }
            }

            #[test]
            fn is_a_lifetime_a_label_a_variable_a_field_a_macro_and_a_type() {
                let known = $word { $word: 9 };
                let value = |text| Text { $word: &known, sum: 0 }.value().parse(text).ok().map(|v| v.$word);
                let texts = ["m", "o", "k", "+12", "?1", "?2", "=1m", "lan"];
                assert_eq!(texts.map(|text| value(text).unwrap()), [7, 3, 9, 3, 9, 0, 8, 10]);
                assert_eq!(value("!"), None);
                let mut text = Text { $word: &known, sum: 0 };
                assert_eq!(text.known().parse("k").unwrap(), &known);
                assert_eq!(text.called().parse("1").unwrap(), 1);
                let tokens = [0, 4, 11].map(|$word| $word { $word });
                assert_eq!(Outside.all().parse_tokens(tokens).unwrap(), [4, 2]);
            }
        }
    )* };
}

as_any_name! {
    rule 'rule token 'token skip 'skip pattern 'pattern mode 'mode precedence 'precedence
    left 'left level 'level error 'error
}
