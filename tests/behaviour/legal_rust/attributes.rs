//! Rust's attributes on the struct, its generics and fields, and entry points.

#![deny(deprecated, unused, unused_attributes, unfulfilled_lint_expectations)]

#[test]
fn attributes_of_the_struct_may_have_paths_and_conditions() {
    rightmost::grammar! {
        #[::core::prelude::v1::derive(Clone)]
        #[rustfmt::skip]
        #[cfg_attr(all(), derive(Debug), cfg_attr(not(any()), expect(unused_variables), derive(PartialEq)),)]
        #[cfg_attr(any(), derive(Missing), cfg(any()))]
        struct Kept { #[cfg(any())] absent: Missing, #[cfg_attr(all(), allow(dead_code))] idle: u8 }
        pub rule one: u8 { "a" => { let idle = 0; 1 }; }
    }
    rightmost::grammar! {
        #[cfg_attr(all(), cfg_attr(all(), cfg(any())))]
        struct Kept;
        pub rule one: Missing { "a" => missing(); }
    }
    let mut kept = Kept { idle: 0 };
    assert_eq!(kept.clone(), kept);
    assert_eq!(kept.one().parse("a").unwrap(), 1);
}

#[test]
fn a_generic_parameter_may_be_configured_out() {
    rightmost::grammar! {
        struct Generic<
            #[cfg(any())] 'src,
            #[cfg(all())] 'a,
            #[cfg(any())] Absent: Missing,
            #[cfg_attr(any(), cfg(any()))] Kept: Copy,
            #[cfg_attr(all(), cfg(not(all())))] Gone,
            #[allow(non_camel_case_types)] lower,
            #[cfg(all())] #[cfg(any())] const M: usize,
            #[cfg(test)] const N: usize,
        >(&'a Kept, lower);
        token WORD: &'src str = r"[a-z]+";
        pub rule all: (Kept, usize) { WORD => |word| (*self.0, word.len() + N); }
    }
    assert_eq!(Generic::<_, _, 5>(&'k', ()).all().parse("ab").unwrap(), ('k', 7));
}

#[test]
fn a_condition_leaves_fragments_and_self_as_they_are() {
    macro_rules! make {
        ($action:expr, $sum:expr) => {
            rightmost::grammar! {
                struct Conditional<#[cfg(all())] T>(T, u8);
                pub rule both: (u8, u8) { own scaled; }
                rule own: u8 { () => $action; }
                rule scaled: u8 { () => 10 * $sum; }
            }
        };
    }
    make!(self.1, 1 + 2);
    assert_eq!(Conditional((), 4).both().parse("").unwrap(), (4, 30));
}

#[test]
fn the_grammars_own_attributes_may_have_conditions() {
    rightmost::grammar! {
        #[cfg_attr(all(), grammar(ignore_case))]
        #[cfg_attr(any(), grammar(shift_reduce = 7))]
        struct Own;
        #[cfg_attr(all(), allow(unused))]
        token IDLE = "idle";
        #[cfg_attr(any(), name("never"))]
        #[cfg_attr(not(any()), name("a digit"))]
        token DIGIT = r"[0-9]";
        pub rule start { "go" DIGIT; }
    }
    assert!(Own.start().parse("GO1").is_ok());
    assert_eq!(Own.start().parse("go").unwrap_err().expected(), ["a digit"]);
}

#[test]
fn a_deprecated_struct_warns_only_its_users() {
    rightmost::grammar! {
        #[cfg_attr(all(), deprecated(note = "use another"))]
        struct Old { count: u8 }
        pub rule copy: Self { "a" => Self { count: self.count + 1 }; }
    }
    #[expect(deprecated)]
    let count = Old { count: 1 }.copy().parse("a").unwrap().count;
    assert_eq!(count, 2);
}

#[test]
fn an_entry_point_takes_the_attributes_of_a_method() {
    rightmost::grammar! {
        struct Methods;
        #[deprecated = "use `item`"]
        pub rule old { item; }
        #[cfg_attr(all(), cfg_attr(all(), deprecated(since = "0.1.0")))]
        pub rule older { item; }
        #[cfg_attr(any(), deprecated)]
        #[must_use = "a parser does nothing alone"]
        #[doc(hidden)]
        #[doc = concat!("An ", "item.")]
        #[inline(never)]
        #[cold]
        #[track_caller]
        #[rustfmt::skip]
        pub rule item { "x"; }
        #[cfg_attr(all(), allow(dead_code))]
        pub rule idle { "y"; }
        // Without the grammar's `#[inline]`, `early` would conflict with shifting "b".
        #[inline]
        #[inline(always)]
        pub rule early { "a"; }
        pub rule late { early "b" "c"; "a" "b" "d"; }
    }
    #[expect(deprecated)]
    let old = Methods.old().parse("x");
    #[expect(deprecated)]
    let older = Methods.older().parse("x");
    assert!(old.is_ok() && older.is_ok() && Methods.item().parse("x").is_ok());
    assert!(Methods.early().parse("a").is_ok() && Methods.late().parse("abc").is_ok());
}

#[test]
fn attributes_may_come_through_several_macros() {
    macro_rules! inner {
        ($(#[$outer:meta])* $condition:meta, $attribute:meta, $path:path, $doc:expr) => {
            rightmost::grammar! {
                $(#[$outer])*
                #[$path(Default)]
                struct Forwarded<#[cfg(not($condition))] Absent>;
                #[doc = $doc]
                #[cfg_attr($condition, $attribute)]
                pub rule old { "x"; }
            }
        };
    }
    macro_rules! outer {
        ($(#[$outer:meta])* $condition:meta, $attribute:meta) => {
            inner!($(#[$outer])* $condition, $attribute, core::prelude::v1::derive, concat!("A", "."));
        };
    }
    outer!(
        #[grammar(ignore_case)]
        #[cfg_attr(all(), derive(Clone))]
        all(),
        deprecated = "gone"
    );
    let mut copies = vec![<Forwarded as Default>::default(); 2];
    #[expect(deprecated)]
    let parsed = copies[1].old().parse("X");
    assert!(parsed.is_ok());
}
