//! What the text of a string or number stands for. The token's regex has checked its form.

/// A multi-line string without its quotes, or a line break just after the opening ones.
pub fn inside_triple_quotes(text: &str) -> Result<&str, String> {
    let (quotes, rest) = text.split_at(3);
    let broken = "this string stops at a bad escape, a control character or the end of the input";
    let inside = rest.strip_suffix(quotes).ok_or(broken)?;
    Ok(inside.strip_prefix('\n').or(inside.strip_prefix("\r\n")).unwrap_or(inside))
}

pub fn unescape(mut rest: &str) -> Result<String, String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\x08', 1),
            b't' => ('\t', 1),
            b'n' => ('\n', 1),
            b'f' => ('\x0C', 1),
            b'r' => ('\r', 1),
            b'u' => (code_point(&escape[..5])?, 5),
            b'U' => (code_point(&escape[..9])?, 9),
            itself @ (b'"' | b'\\') => (itself.into(), 1),
            // At the end of a line, a backslash joins it to the next text.
            _ => {
                rest = escape.trim_ascii_start();
                continue;
            }
        };
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

fn code_point(escape: &str) -> Result<char, String> {
    let code = u32::from_str_radix(&escape[1..], 16).ok();
    code.and_then(char::from_u32).ok_or_else(|| format!("`\\{escape}` is not a character"))
}

pub fn integer(text: &str) -> Result<i64, String> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    };
    i64::from_str_radix(&digits.replace('_', ""), radix).or(Err(TOO_LARGE.into()))
}

pub fn float(text: &str) -> Result<f64, String> {
    let number = text.replace('_', "").parse::<f64>().ok();
    number.filter(|number| !number.is_infinite() || text.ends_with("inf")).ok_or(TOO_LARGE.into())
}

const TOO_LARGE: &str = "this number does not fit in 64 bits";
