//! The language of `examples/template.rs` by plain recursive descent. An error has no message.

use std::collections::HashMap;

pub fn expand(text: &str) -> Option<String> {
    let mut expander = Expander { rest: text, variables: HashMap::new() };
    expander.pieces(b'{').filter(|_| expander.rest.is_empty())
}

struct Expander<'a> {
    rest: &'a str,
    variables: HashMap<&'a str, String>,
}

impl<'a> Expander<'a> {
    /// Text and code, up to the end or to the quote that ends a string. `special` is `{` in a
    /// template, where it may start a comment, and `"` in a string.
    fn pieces(&mut self, special: u8) -> Option<String> {
        let mut out = String::new();
        loop {
            out += self.take_while(|byte| byte != b'$' && byte != b'\\' && byte != special);
            if self.rest.is_empty() || self.rest.starts_with('"') {
                return Some(out);
            } else if self.eat("${") {
                out += &self.code()?;
                self.eat_in_code("}")?.then_some(())?;
            } else if self.eat("{#") {
                self.comment("{#", "#}")?;
            } else {
                self.eat("\\");
                out.push(self.take_character()?);
            }
        }
    }

    fn code(&mut self) -> Option<String> {
        let before = self.rest;
        let name = self.name()?;
        if name.is_empty() || !self.eat_in_code("=")? {
            self.rest = before;
            return self.joined();
        }
        let value = self.joined()?;
        self.variables.insert(name, value);
        Some(String::new())
    }

    fn joined(&mut self) -> Option<String> {
        let mut out = self.value()?;
        while self.eat_in_code("+")? {
            out += &self.value()?;
        }
        Some(out)
    }

    fn value(&mut self) -> Option<String> {
        let mut value = if self.eat_in_code("\"")? {
            self.pieces(b'"').filter(|_| self.eat("\""))?
        } else if self.eat("(") {
            self.joined().filter(|_| self.eat_in_code(")") == Some(true))?
        } else {
            let name = self.name()?;
            self.variables.get(name)?.clone()
        };
        while self.eat_in_code("|")? {
            value = match self.name()? {
                "upper" => value.to_uppercase(),
                "lower" => value.to_lowercase(),
                "length" => value.chars().count().to_string(),
                _ => return None,
            };
        }
        Some(value)
    }

    /// It is empty if no name comes next.
    fn name(&mut self) -> Option<&'a str> {
        self.skip_blanks()?;
        Some(self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_'))
    }

    fn eat_in_code(&mut self, text: &str) -> Option<bool> {
        self.skip_blanks()?;
        Some(self.eat(text))
    }

    fn skip_blanks(&mut self) -> Option<()> {
        loop {
            self.rest = self.rest.trim_start();
            if !self.eat("/*") {
                return Some(());
            }
            self.comment("/*", "*/")?;
        }
    }

    /// The rest of a comment that nests.
    fn comment(&mut self, open: &str, close: &str) -> Option<()> {
        let mut depth = 1;
        while depth > 0 {
            if self.eat(close) {
                depth -= 1;
            } else if self.eat(open) {
                depth += 1;
            } else {
                self.take_character()?;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take_character(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    #[inline(always)]
    fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().position(|byte| !is_wanted(byte));
        let (taken, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }
}
