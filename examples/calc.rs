//! A calculator with variables, which reads a line at a time.
//!
//! `cargo run --example calc`, then `r = 2`, `pi * r ^ 2` or `sqrt(r)`.
//!
//! It shows precedence, state in the struct, and actions that fail with an error of our own.

use std::collections::HashMap;
use std::f64::consts;
use std::fmt;
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

rightmost::grammar! {
    struct Calc {
        variables: HashMap<String, f64>,
    }

    type Error = Mistake;

    skip r"\s+";
    #[name("a name")]
    token NAME: &'src str = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name("a number")]
    token NUMBER: f64 = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"
        =>? |text| finite(text.parse().unwrap_or(f64::NAN));

    precedence {
        left "+" "-";
        left "*" "/" "%";
        level NEGATION;
        right "^";
    }

    /// A value, and the variable that is to hold it. The caller assigns it, because an action
    /// might run before a mistake later in the line is found.
    pub rule line: (Option<&'src str>, f64) { (NAME "=")? expr; }

    #[name("an expression")]
    rule expr: f64 {
        expr "+" expr =>? |a, b| finite(a + b);
        expr "-" expr =>? |a, b| finite(a - b);
        expr "*" expr =>? |a, b| finite(a * b);
        expr "/" expr =>? |a, b| finite(a / b);
        expr "%" expr =>? |a, b| finite(a % b);
        expr "^" expr =>? |a, b| finite(a.powf(b));
        #[prec(NEGATION)]
        "-" expr => |x| -x;
        "(" expr ")";
        NUMBER;
        NAME =>? |name| self.variables.get(name).copied().ok_or_else(|| Mistake::Variable(name.into()));
        NAME "(" expr ")" =>? apply;
    }
}

#[derive(Debug)]
enum Mistake {
    Variable(String),
    Function(String),
    NotFinite,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => write!(f, "`{name}` has no value"),
            Self::Function(name) => write!(f, "there is no function `{name}`"),
            Self::NotFinite => f.write_str("this is not a finite number"),
        }
    }
}

fn finite(value: f64) -> Result<f64, Mistake> {
    if value.is_finite() { Ok(value) } else { Err(Mistake::NotFinite) }
}

fn apply(function: &str, argument: f64) -> Result<f64, Mistake> {
    finite(match function {
        "abs" => argument.abs(),
        "sqrt" => argument.sqrt(),
        "ln" => argument.ln(),
        "sin" => argument.sin(),
        "cos" => argument.cos(),
        _ => return Err(Mistake::Function(function.into())),
    })
}

fn main() -> ExitCode {
    let prompt = if io::stdin().is_terminal() { "> " } else { "" };
    match session(prompt, io::stdin().lock(), io::stdout(), io::stderr()) {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            writeln!(io::stderr(), "error: {error}").ok();
            ExitCode::FAILURE
        }
    }
}

/// Answers each line of `input`. The status is 1 if any has a mistake.
fn session(
    prompt: &str,
    input: impl BufRead,
    mut output: impl Write,
    mut errors: impl Write,
) -> io::Result<ExitCode> {
    let constants = [("pi".into(), consts::PI), ("e".into(), consts::E)];
    let mut calc = Calc { variables: constants.into() };
    let (mut lines, mut status) = (input.lines(), ExitCode::SUCCESS);
    loop {
        write!(output, "{prompt}")?;
        output.flush()?;
        let Some(line) = lines.next().transpose()? else { return Ok(status) };
        if line.trim().is_empty() {
            continue;
        }
        match calc.line().parse(&line) {
            Ok((variable, value)) => {
                if let Some(name) = variable {
                    calc.variables.insert(name.to_owned(), value);
                }
                writeln!(output, "{value}")?;
            }
            Err(error) => {
                status = ExitCode::FAILURE;
                writeln!(errors, "{}", error.render("<line>", &line))?;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(input: &str) -> (ExitCode, String, String) {
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        let status = session("", input.as_bytes(), &mut output, &mut errors).unwrap();
        (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
    }

    #[test]
    fn operators_group_as_in_mathematics() {
        let (status, output, _) =
            run("1 + 2 * 3\n8 - 2 - 1\n\n2 ^ 3 ^ 2\n-2 ^ 2\n2 ^ -1\nsqrt(7 + 9)");
        assert_eq!((status, &*output), (ExitCode::SUCCESS, "7\n5\n512\n-4\n0.5\n4\n"));
    }

    #[test]
    fn variables_outlive_their_line_and_a_bad_line_assigns_nothing() {
        let (status, output, _) = run("größe = 2\ngröße = größe * 3\ngröße = 1 )\ngröße");
        assert_eq!((status, &*output), (ExitCode::FAILURE, "2\n6\n6\n"));
    }

    #[test]
    fn a_mistake_is_shown_in_its_place() {
        let expected = "\
error: this is not a finite number
 --> <line>:1:5
  |
1 | 1 + 2 / 0 + 3
  |     ^^^^^
";
        assert_eq!(run("1 + 2 / 0 + 3").2, expected);
        assert!(run("1 + x").2.starts_with("error: `x` has no value"));
        assert!(run("f(1)").2.starts_with("error: there is no function `f`"));
        assert!(run("1 +").2.starts_with("error: expected an expression, found end of input"));
    }
}
