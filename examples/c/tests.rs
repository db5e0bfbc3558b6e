use crate::{SAMPLE, outline};

/// What follows `typedef int T;`. In each, `T x;` parses only where `T` is a type, and `T++` or
/// `T + 1` only where it is not.
const VALID: &[&str] = &[
    // A block, and the token right after it.
    "void f(void) { T a; { int T; T++; } T b; }",
    "void f(void) { { typedef int U; U a; } int U; U++; } T b;",
    "void f(void) { T T; T++; }",
    "void f(void) { unsigned T; T++; }",
    "void f(void) { const T a; T const T = 1; a + T; }",
    "int typedef U, *V; V a; U b;",
    // A name's scope starts at the end of its declarator.
    "void f(void) { T T = T + 1, a = T + 1; }",
    "void f(void) { int T[sizeof(T *)]; T[0]++; }",
    "void f(void) { typedef int U, V[sizeof(U *)]; V a; }",
    // Parameters.
    "void f(int T, int a[T + 1]); T b;",
    "void f(T T) { T++; } T b;",
    "void f(void g(int T), T a);",
    "void f(int (T), T a);",
    "void f(int ((T)), int (T[2]), int (T(int)), T a);",
    "void f(int (*T)) { T++; }",
    "int (*f(int T))(int a) { T++; return 0; }",
    "int (*f(int a))(int T) { T b; return 0; }",
    "int (f)(int T) { return T + 1; }",
    "int f(a, b) T a; T *b; { T c; return a; }",
    "void f(void) { (void (*)(int T))0; T a; }",
    // Enumerators.
    "void f(void) { enum { T = sizeof(T *), U = T + 1 }; }",
    "void f(void) { (enum { T })0; T + 1; }",
    "void f(void) { struct s { enum { T } a; }; T + 1; }",
    "void f(void) { int (a[sizeof(enum { T })]); T + 1; }",
    "void f(enum { T } a) { T + 1; } T b;",
    "enum { U } f(void) { return U; } int a = U;",
    // Statements that are blocks without braces.
    "void f(void) { for (int T = 0; T < 1; T++) T++; T a; }",
    "void f(void) { for (int T;;) if (1) T++; T a; }",
    "void f(void) { for (int T;;) if (1) T++; else T++; T a; }",
    "void f(void) { for (int T;;) l: while (1) if (1) if (1) {} else if (1) {} T a; }",
    "void f(void) { for (int T;;) { if (1); T++; } T a; }",
    "void f(void) { if (sizeof(enum { T })) T + 1; else T + 1; T a; }",
    "void f(void) { if (1) (enum { T })0; else (T *)0; T a; }",
    "void f(void) { do (enum { T })0; while ((T *)0); T a; }",
    "void f(void) { switch (sizeof(enum { T })) case T + 1:; T a; }",
    // Tags, members and labels have names of their own.
    "struct T { T T; T a; } s = { .T = 1 }; T b = sizeof s.T + sizeof (&s)->T;",
    "struct s { unsigned T : 3; const T : 3; T : 2; } a = { .T = 1 };",
    "void f(void) { T: goto T; T a; }",
    // The rest of C11.
    "_Atomic(T) a; _Atomic T b; T *_Atomic c; _Alignas(T) _Thread_local _Alignas(8) T d;",
    "_Static_assert(_Alignof(T) > 0, \"a\" u8\"b\"); T a = _Generic(1, T: 1, default: 2);",
    "void f(int a[static const 1], int [const static 1], int [*], ...);",
    "void f(void) { sizeof (T){ 1 }; (T[]){ [1] = 2, }[0]++; (T)-1 ? 2, 3 : 4; }",
    "T a<:2:> = <% 1, 2 %>;",
    "double a[] = { 017uLL, 0x1.p-2f, .5e+1L, 1., L'\\x41', '\\'' }; T caf\\u00e9;",
];

const INVALID: &[&str] = &[
    "void f(void) { int T; T a; }",
    "void f(void) { { int T; } T++; }",
    "void f(int T, T a);",
    "void f(int T) { T a; }",
    "void f(int (T)) { T++; }",
    "int (*f(int a))(int T) { T++; }",
    "void f(void) { enum { T }; T a; }",
    "void f(void) { for (int T;;) if (1); T++; }",
    "void f(void) { for (int T;;) if (1); else (T *)0; }",
    "void f(void) { struct s { int T; }; T++; }",
    "void f(void) { l: T a; }",
    "void f(int a) { a + 1 = 2; }",
    "T int a;",
    "int _Atomic (a);",
    "int a { }",
    "int a = 09;",
];

fn program(case: &str) -> String {
    format!("typedef int T; {case}\n")
}

#[test]
fn the_sample_is_put_into_words() {
    let expected = [
        "typedef size: unsigned long",
        "signal: function returning pointer to function returning void",
        "area: function returning size",
        "  pointer: pointer to size",
        "   size: int",
        "  last: size",
    ];
    assert_eq!(outline(SAMPLE).unwrap(), expected);
    assert_eq!(
        outline("static const struct s *const a[2];").unwrap(),
        ["static a: array of const pointer to const struct s"]
    );
}

#[test]
fn typedef_names_follow_scope() {
    for case in VALID {
        if let Err(error) = outline(&program(case)) {
            panic!("{}", error.render("case", &program(case)));
        }
    }
    for case in INVALID {
        assert!(outline(&program(case)).is_err(), "{case}");
    }
}

#[test]
fn attributes_and_assembly_are_passed_over() {
    let text = r#"int f(void) __asm__ ("" "g") __attribute__ ((deprecated("\")"), aligned(')')));"#;
    assert_eq!(outline(text).unwrap(), ["f: function returning int"]);
    assert_eq!(outline("int __attribute__ ((b) a;").unwrap_err().span().start, 4);
}

mod gcc {
    use super::*;
    use std::io::Write;
    use std::process::{Command, Output, Stdio};

    fn gcc(options: &[&str], text: &str) -> Output {
        let mut command = Command::new("gcc");
        command.args(["-std=c11", "-xc", "-"]).args(options);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().expect("gcc is installed");
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }

    #[test]
    #[ignore = "needs gcc and glibc's headers"]
    fn gives_each_case_the_same_verdict() {
        for (cases, valid) in [(VALID, true), (INVALID, false)] {
            for case in cases {
                let output = gcc(&["-fsyntax-only", "-pedantic-errors"], &program(case));
                let messages = String::from_utf8_lossy(&output.stderr);
                assert_eq!(output.status.success(), valid, "{case}\n{messages}");
            }
        }
    }

    #[test]
    #[ignore = "needs gcc and glibc's headers"]
    fn the_standard_headers_parse() {
        let headers = "assert complex ctype errno fenv float inttypes limits locale math setjmp \
            signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string \
            threads time uchar wchar wctype pthread unistd sys/socket sys/stat";
        let includes = headers.split(' ').map(|name| format!("#include <{name}.h>\n"));
        let text = String::from_iter(includes)
            + "void f(va_list list) { assert(va_arg(list, size_t) > offsetof(div_t, rem)); FILE *last; }";
        for options in [&["-E", "-P"][..], &["-E", "-O2", "-D_GNU_SOURCE"]] {
            let text = String::from_utf8(gcc(options, &text).stdout).unwrap();
            let lines =
                outline(&text).unwrap_or_else(|error| panic!("{}", error.render("-", &text)));
            assert!(
                lines.iter().any(|line| line == "extern fopen: function returning pointer to FILE")
            );
            assert_eq!(lines.last().unwrap(), "  last: pointer to FILE");
        }
    }
}
