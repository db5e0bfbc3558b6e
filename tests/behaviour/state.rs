//! The struct: its fields, generics and methods, and the scope of the call.

use crate::unexpected;
use rightmost::grammar;
use std::str::FromStr;

#[test]
fn every_kind_of_closure_reaches_the_fields_and_they_outlast_a_parse() {
    grammar! {
        #[derive(Clone, Debug, Default, PartialEq)]
        struct Counts { letters: usize, lists: u8, limit: usize, extra: usize }
        #[when(|word| word.len() <= self.limit)]
        #[scan(|_, _| Some(self.extra))]
        token WORD: () = r"[a-z]+" => |word| self.letters += word.len();
        pub rule words { WORD+ % "," => |_| self.lists += 1; }
    }
    let mut counts = Counts { limit: 3, ..Counts::default() };
    counts.words().parse("ab,cde").unwrap();
    counts.extra = 1;
    counts.words().parse("f?,g!").unwrap();
    assert_eq!(counts.clone(), Counts { letters: 9, lists: 2, limit: 3, extra: 1 });
}

#[test]
fn a_tuple_struct_has_state_and_methods() {
    grammar! {
        struct Serial(u32);
        pub rule ids: Vec<u32> { id*; }
        rule id: u32 { "x" => self.take(); "y" => Self::RESERVED; }
    }
    impl Serial {
        const RESERVED: u32 = 0;
        fn take(&mut self) -> u32 {
            self.0 += 1;
            self.0
        }
    }
    assert_eq!(Serial(6).ids().parse("xyx").unwrap(), [7, 0, 8]);
}

#[test]
fn the_struct_takes_lifetimes_types_constants_defaults_and_where_clauses() {
    grammar! {
        struct Rows<'log, T: FromStr, const WIDTH: usize = 2>
        where
            T::Err: std::error::Error + Send + Sync + 'static,
        {
            log: &'log mut Vec<[T; WIDTH]>,
        }
        token CELL: T = r"[^,;]+" =>? str::parse;
        rule row: [T; WIDTH] { CELL+ % "," ";" =>? |cells| Ok(cells.try_into().or(Err("ragged"))?); }
        pub rule rows { row* => |rows| self.log.extend(rows); }
    }
    let mut numbers = Vec::new();
    let mut flags = Vec::new();
    Rows::<u8> { log: &mut numbers }.rows().parse("1,2;3,4;").unwrap();
    Rows::<bool, 1> { log: &mut flags }.rows().parse("true;").unwrap();
    assert_eq!((numbers, flags), (vec![[1, 2], [3, 4]], vec![[true]]));
}

#[test]
fn a_field_may_be_a_closure_or_unsized() {
    grammar! {
        struct Map<'out, F: FnMut(&str) -> R, R, W: std::fmt::Write + ?Sized> { map: F, out: &'out mut W }
        token WORD: R = r"[a-z]+" => |word| (self.map)(word);
        pub rule word: R { WORD "!" =>? |word| { self.out.write_str("seen")?; Ok(word) }; }
    }
    let mut out = String::new();
    let mut grammar = Map { map: str::len, out: &mut out as &mut dyn std::fmt::Write };
    assert_eq!(grammar.word().parse("abc!").unwrap(), 3);
    assert_eq!(out, "seen");
}

#[test]
fn values_borrow_the_input_and_not_the_struct() {
    grammar! {
        struct Word;
        token WORD: &'src str = r"[a-z]+";
        pub rule word: &'src str { WORD; }
    }
    let mut grammar = Word;
    let kept = String::from("kept");
    let first = grammar.word().parse(&kept).unwrap();
    let error = grammar.word().parse(&String::from("short lived")).unwrap_err();
    assert!(std::ptr::eq(first, &*kept));
    assert_eq!(error.span().start, 5);
}

#[test]
fn a_struct_that_declares_src_stores_input_and_holds_an_arena() {
    grammar! {
        struct Keep<'src> { seen: Vec<&'src str>, arena: &'src bumpalo::Bump }
        token WORD: &'src str = r"[a-z]+" => |word| { self.seen.push(word); word };
        pub rule words: &'src [&'src str] { WORD* % "," => |words| self.arena.alloc_slice_copy(&words); }
    }
    let arena = bumpalo::Bump::new();
    let text = String::from("a,b");
    let mut keep = Keep { seen: Vec::new(), arena: &arena };
    let first = keep.words().parse(&text).unwrap();
    let second = keep.words().parse("c").unwrap();
    assert_eq!(keep.seen, ["a", "b", "c"]);
    drop(keep);
    assert_eq!([first, second].concat(), ["a", "b", "c"]);
}

#[test]
fn grammars_share_a_scope_and_see_its_items() {
    mod inner {
        #[derive(Debug, PartialEq)]
        pub struct Value(pub u8);
        const ONE: u8 = 1;
        rightmost::grammar! {
            pub struct First;
            pub(crate) rule start: Value { "a" => Value(self::ONE); }
        }
        rightmost::grammar! {
            pub(super) struct Second;
            pub(super) rule start: Value { "b" => Value(ONE + 1); }
        }
    }
    assert_eq!(inner::First.start().parse("a").unwrap(), inner::Value(1));
    assert_eq!(inner::Second.start().parse("b").unwrap(), inner::Value(2));
}

#[test]
fn declarations_come_in_any_order() {
    grammar! {
        struct Backwards;
        pub rule difference: i32 { NUM; difference "-" difference => |a, b| a - b; }
        precedence { right "-"; }
        token NUM: i32 = r"(?&digit)+" =>? str::parse;
        skip " ";
        pattern digit = r"[0-9]";
        type Error = std::num::ParseIntError;
    }
    assert_eq!(Backwards.difference().parse("9 - 5 - 1"), Ok(5));
}

#[test]
fn each_entry_point_has_its_own_type_and_its_own_end() {
    grammar! {
        struct Entries;
        token NUM: u8 = r"[0-9]" =>? str::parse;
        pub rule item: u8 { NUM; "(" list ")" => |list| list.iter().sum(); }
        pub rule list: Vec<u8> { item* % ","; }
        pub rule r#type { "<" item ">"; }
    }
    assert_eq!(Entries.item().parse("(1,(2,3))").unwrap(), 6);
    assert_eq!(Entries.list().parse("1,(2,3)").unwrap(), [1, 5]);
    assert_eq!(Entries.list().parse("").unwrap(), [0_u8; 0]);
    Entries.r#type().parse("<1>").unwrap();
    assert_eq!(unexpected(Entries.item().parse("1,2")), (1, vec!["end of input"]));
    assert_eq!(unexpected(Entries.list().parse("1>")), (1, vec!["`,`", "end of input"]));
}

#[test]
fn an_action_may_run_the_same_grammar_again() {
    grammar! {
        struct Quoting { parses: u8 }
        token QUOTE: &'src str = r"'[^']*'";
        pub rule count: usize {
            () => { self.parses += 1; 0 };
            count "x" => |count| count + 1;
            count QUOTE =>? |count, quote| Ok(count + 10 * self.count().parse(quote.trim_matches('\''))?);
        }
    }
    let mut grammar = Quoting { parses: 0 };
    assert_eq!(grammar.count().parse("x'xx'x").unwrap(), 22);
    assert_eq!(grammar.parses, 2);
}
