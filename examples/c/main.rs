//! Parses preprocessed C11 and says in words what each declaration declares.
//!
//! `gcc -E -P -std=c11 program.c | cargo run --example c -- -`
//!
//! It shows feedback from the parser to the lexer with `#[when]`, which tells `typedef` names from
//! other names by scope. It checks syntax only, not types or the standard's other constraints.
//!
//! It takes the extensions of GCC that glibc's headers need:
//!
//! - `__attribute__(...)`, `__asm__(...)`, `__extension__`, `#pragma` and line markers, which are
//!   passed over wherever they stand;
//! - `__restrict`, `__inline` and the other spellings with underscores, `__thread`, `__typeof__`
//!   and `__alignof__`;
//! - `__int128`, `_Float128` and its kin, `__builtin_va_list`, and the built-ins that take a type:
//!   `__builtin_va_arg`, `__builtin_offsetof` and `__builtin_types_compatible_p`;
//! - statement expressions, `$` in names, the escape `\e` and an empty file.
//!
//! It leaves out the rest, such as `asm` and `typeof` without underscores, `__auto_type`,
//! `__real__` and `__imag__`, nested functions, `__label__`, computed `goto`, ranges in cases and
//! designators, `a ?: b`, empty structs and initializers, a stray `;` outside a function, binary and
//! imaginary constants, suffixes such as `f128`, and C89's implicit `int`.

#[path = "../common/mod.rs"]
mod common;
mod declarations;
mod grammar;
mod scopes;
#[cfg(test)]
mod tests;

use grammar::C;
use std::process::ExitCode;

const SAMPLE: &str = "\
typedef unsigned long size;
void (*signal(int number, void (*handler)(int)))(int);

size area(size width, const char *const names[]) {
    size *pointer = &width;
    for (int size = 0; size < 2; size++)
        size * width;
    size (last) = *pointer;
    return last;
}
";

fn outline(text: &str) -> Result<Vec<String>, rightmost::Error> {
    let mut c = C::default();
    c.translation_unit().parse(text)?;
    Ok(c.outline)
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| Ok(outline(text).map_err(|error| vec![error])?.join("\n")))
}
