//! Parses the lambda calculus into a bumpalo arena, and points at the variables that are free.
//!
//! `cargo run --example arena -- FILE...`
//!
//! It shows an arena as a field of the struct, `#[span]` and `@`. The nodes borrow from the input,
//! so the arena is borrowed for `'src` too.

mod common;

use bumpalo::Bump;
use rightmost::Span;
use std::process::ExitCode;

const SAMPLE: &str = r"let twice = \f x. f (f x) in  -- a Church numeral
twice (λn. plus n one) zero";

#[derive(Clone, Copy, Debug)]
struct Term<'a> {
    span: Span,
    kind: Kind<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    Variable(&'a str),
    Function { params: &'a [(Span, &'a str)], body: &'a Term<'a> },
    Apply { function: &'a Term<'a>, args: &'a [Term<'a>] },
    Let { name: (Span, &'a str), value: &'a Term<'a>, body: &'a Term<'a> },
}

rightmost::grammar! {
    struct Lambda<'src> {
        arena: &'src Bump,
    }

    skip r"\s+" | r"--[^\n]*";
    #[name("a name")]
    token NAME: &'src str = r"[a-zA-Z_][a-zA-Z0-9_']*";

    #[name("a term")]
    pub rule term: &'src Term<'src> {
        atom => |term| self.arena.alloc(term);
        #[span]
        kind:compound => self.arena.alloc(Term { span, kind });
    }

    rule compound: Kind<'src> {
        ("\\" | "λ") params:@NAME+ "." body:term
            => Kind::Function { params: self.arena.alloc_slice_copy(&params), body };
        "let" name:@NAME "=" value:term "in" body:term => Kind::Let { name, value, body };
        function:atom args:atom+ => Kind::Apply {
            function: self.arena.alloc(function),
            args: self.arena.alloc_slice_copy(&args),
        };
    }

    rule atom: Term<'src> {
        #[span]
        name:NAME => Term { span, kind: Kind::Variable(name) };
        "(" term ")" => |term| *term;
    }
}

/// Calls `found` with the span of each variable and that of its binder, if it has one.
fn resolve<'a>(
    term: &Term<'a>,
    scope: &mut Vec<(Span, &'a str)>,
    found: &mut impl FnMut(Span, Option<Span>),
) {
    let outer = scope.len();
    match term.kind {
        Kind::Variable(name) => {
            let binder = scope.iter().rfind(|(_, bound)| *bound == name);
            found(term.span, binder.map(|(span, _)| *span));
        }
        Kind::Function { params, body } => {
            scope.extend(params);
            resolve(body, scope, found);
        }
        Kind::Apply { function, args } => {
            resolve(function, scope, found);
            args.iter().for_each(|arg| resolve(arg, scope, found));
        }
        Kind::Let { name, value, body } => {
            resolve(value, scope, found);
            scope.push(name);
            resolve(body, scope, found);
        }
    }
    scope.truncate(outer);
}

fn describe(text: &str) -> Result<String, Vec<rightmost::Error>> {
    let arena = Bump::new();
    // `resolve` recurses, so the depth is kept to what any thread's stack can take.
    let term =
        Lambda { arena: &arena }.term().max_depth(2000).parse(text).map_err(|error| vec![error])?;
    let mut lines = Vec::new();
    resolve(term, &mut Vec::new(), &mut |span, binder| {
        let status = binder.map_or("free".into(), |binder| format!("bound at {binder:?}"));
        lines.push(format!("`{}` at {span:?} is {status}", &text[span]));
    });
    Ok(lines.join("\n"))
}

fn main() -> ExitCode {
    common::run(SAMPLE, describe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_has_three_free_variables() {
        let output = describe(SAMPLE).unwrap();
        let free = output.lines().filter(|line| line.ends_with("free"));
        let names = Vec::from_iter(free.filter_map(|line| line.split('`').nth(1)));
        assert_eq!(names, ["plus", "one", "zero"]);
    }

    #[test]
    fn the_innermost_binder_wins_until_its_scope_ends() {
        let expected = "\
`x` at 8..9 is free
`x` at 18..19 is bound at 15..16
`x` at 21..22 is bound at 4..5";
        assert_eq!(describe(r"let x = x in (\x. x) x").unwrap(), expected);
    }

    #[test]
    fn nodes_outlive_the_parser_and_have_tight_spans() {
        let (arena, text) = (Bump::new(), "  λx. f ( g x ) y  -- done");
        let term = Lambda { arena: &arena }.term().parse(text).unwrap();
        let Kind::Function { body, .. } = term.kind else { panic!("{term:?}") };
        let Kind::Apply { args, .. } = body.kind else { panic!("{body:?}") };
        let texts = [term, body, &args[0], &args[1]].map(|term| &text[term.span]);
        assert_eq!(texts, ["λx. f ( g x ) y", "f ( g x ) y", "g x", "y"]);
    }

    #[test]
    fn a_missing_term_is_named() {
        assert_eq!(
            describe("let x = in x").unwrap_err()[0].to_string(),
            "expected a term, found `in`"
        );
    }
}
