//! Time and memory are linear in the input.
//!
//! No test reads a clock. Each counts bytes or calls, or has an input so large that a quadratic
//! run would take hours.

use crate::subject::Subject;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

// SAFETY: it only passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The bytes that `run` allocates in all.
fn allocated(run: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    run();
    ALLOCATED.get() - before
}

rightmost::grammar! {
    struct Hashes;
    token BANG = r"#+!";
    pub rule count: usize { () => 0; count ("#" | BANG) => |count| count + 1; }
}

#[test]
fn backing_off_from_the_longest_match() {
    assert_eq!(Hashes.count().parse("###").unwrap(), 3);
    assert_eq!(Hashes.count().parse("##!").unwrap(), 1);
    assert_eq!(Hashes.count().parse(&"#".repeat(1_000_000)).unwrap(), 1_000_000);
}

#[test]
fn backing_off_past_conditions() {
    rightmost::grammar! {
        struct Conditions;
        #[when(|_| false)] token NEVER = r"[#]";
        token HASH = r"[#%]";
        token BANG = r"#+!";
        #[contextual] token RUN = r"%%+";
        pub rule all { (HASH | NEVER | BANG)*; "<" RUN; }
    }
    for text in ["#", "%"] {
        assert!(Conditions.all().parse(&text.repeat(100_000)).is_ok());
    }
}

#[test]
fn conditions_that_read_far_or_refuse_every_prefix() {
    for (declaration, unit) in [
        (r#"#[followed_by(r"a*b")] token X = "a";"#, "a"),
        (r#"#[not_followed_by(r"a*!")] token X = "a";"#, "a"),
        (r#"#[not_followed_by(r"[a!]")] token X = r"a+";"#, "a"),
        (r#"#[followed_by(r"(aaa)*b")] token X = r"a+";"#, "a"),
        (r#"#[line_start] #[followed_by("b")] token X = r"[a\n]+";"#, "a\n"),
        (r#"#[followed_by(r"[a\n]*b")] skip r"a+"; token X = "x";"#, "a\n"),
    ] {
        let rules = r#"token ANY = r"[a\n!]"; pub rule all { (X | ANY)*; }"#;
        let mut subject = Subject::new(&format!("struct G; {declaration} {rules}")).unwrap();
        let text = unit.repeat(60_000 / unit.len()) + "!";
        assert!(subject.parser().parse(&text).is_ok(), "{declaration}");
    }
}

#[test]
fn recovery_from_many_unclosed_regions() {
    let source =
        r#"struct G; skip "\n"; #[until("]")] token R = "["; pub rule all { (R | "k")*; }"#;
    let mut subject = Subject::new(source).unwrap();
    let text = "k[k\n".repeat(100_000);
    assert!(subject.parser().keep_going().recover(&text).value.is_some());
}

#[test]
fn contextual_tokens_in_a_right_recursive_list() {
    rightmost::grammar! {
        struct Soft;
        #[contextual] token "k";
        token NAME = r"[a-z]";
        pub rule all { list; "<" list "k"; }
        rule list { (); NAME list; }
    }
    assert!(Soft.all().max_depth(usize::MAX).parse(&"k".repeat(100_000)).is_ok());
}

#[test]
fn a_left_recursive_list_takes_constant_memory() {
    rightmost::grammar! {
        struct Flat;
        #[push(inner)] token "<";
        mode inner { #[pop] token ">"; }
        pub rule all { ("<" ">")* % ","; }
    }
    let [short, long] = [10, 10_000].map(|length| {
        let text = vec!["<>"; length].join(",");
        allocated(|| {
            assert!(Flat.all().parse(&text).is_ok());
            assert!(Flat.all().recover(&text).errors.is_empty());
        })
    });
    assert_eq!(short, long);
}

#[test]
fn recovery_reads_unending_tokens_a_bounded_number_of_times() {
    rightmost::grammar! {
        struct Unending { scans: Cell<usize> }
        #[scan(|_, _| { self.scans.set(self.scans.get() + 1); None })] token RAW = "[";
        pub rule all { "(" ("k" | RAW)* ")"; }
    }
    let mut grammar = Unending { scans: Cell::new(0) };
    assert_eq!(grammar.all().recover(&"k[".repeat(10_000)).errors.len(), 100);
    assert!(grammar.scans.get() < 300, "{} scans", grammar.scans.get());
}

/// Both the depth of the stacks and the number of errors grow with the input.
#[test]
fn recovery_from_garbage_on_deep_stacks() {
    for (rules, opening, garbage) in [
        (r#"pub rule s { "k"* ; "(" s ")"; "!" "?"; }"#, "(", "?kkk"),
        (r#"pub rule s { l "."; "!" "?"; } rule l { (); "k" l; }"#, "k", "?kkk"),
        (r#"pub rule s { "(" s ")"; ("k" | error ";")*; "!" "?"; }"#, "(", "?;"),
        (
            r#"mode main, m { #[push(m)] token "("; token "k"; token "?"; }
            pub rule s { ("(" | "k")*; "!" "?"; }"#,
            "(",
            "?kkk",
        ),
    ] {
        let mut subject = Subject::new(&format!("struct G; {rules}")).unwrap();
        let [small, large] = [1, 3].map(|scale| {
            let text = opening.repeat(10_000 * scale) + &garbage.repeat(40 * scale);
            allocated(|| {
                let parser = subject.parser().max_depth(usize::MAX).max_errors(usize::MAX);
                assert!(parser.recover(&text).value.is_some(), "{rules}");
            })
        });
        assert!(large < 4 * small, "{small} bytes, then {large}: {rules}");
    }
}
