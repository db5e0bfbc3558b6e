//! Random grammars whose actions record all that they are given.

use crate::Input;
use support::random::{RandomGrammar, Rng};

/// Types that are kept in locals, that stay on their stacks, and none.
pub const TYPES: [&str; 4] = [": u64", ": Box<Tracked>", ": Tracked", ""];

/// The declarations of a grammar. `number` decides which features it has.
pub fn grammar(rng: &mut Rng, number: usize, input: Input) -> String {
    let base = RandomGrammar::new(rng, true);
    with_actions(base, rng, number, input)
}

/// The same with `#[fork]` on most alternatives.
pub fn forking_grammar(rng: &mut Rng, number: usize, input: Input) -> String {
    let mut base = RandomGrammar::new(rng, true);
    for (attributes, _) in base.rules.iter_mut().flatten().filter(|_| rng.chance(80)) {
        *attributes += "#[fork] ";
    }
    with_actions(base, rng, number, input)
}

/// The same with the tokens of `layout`, an implied one, or both.
pub fn supplied_grammar(
    rng: &mut Rng,
    number: usize,
    has_layout: bool,
    has_implied: bool,
) -> String {
    let mut base = RandomGrammar::new(rng, true);
    let mut additions = Vec::new();
    let mut declarations =
        String::from("#[span] skip \"#\" => |span, _| self.log.record(9000, span);\n");
    if has_layout {
        additions.extend(["NEWLINE", "NEWLINE", "NEWLINE INDENT r0 DEDENT", "\"(\" r0 \")\""]);
        declarations +=
            r#"layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }"#;
    } else {
        declarations += r#"skip "\n";"#;
    }
    if has_implied {
        additions.extend(["AUTO", "\"(\" r0 AUTO \")\""]);
        declarations += r#"#[implied(line_break, end, ")")] token AUTO;"#;
    }
    let forks = *rng.pick(&[0, 80]);
    for addition in additions {
        let rule = rng.below(base.rules.len());
        let (_, mut symbols) = rng.pick(&base.rules[rule]).clone();
        symbols.extend(addition.split(' ').map(String::from));
        let fork = if rng.chance(forks) { "#[fork] " } else { "" };
        base.rules[rule].push((fork.into(), symbols));
    }
    with_actions(base, rng, number, Input::Text) + &declarations
}

fn with_actions(mut base: RandomGrammar, rng: &mut Rng, number: usize, input: Input) -> String {
    let outside = input == Input::Characters;
    if number.is_multiple_of(3) {
        add_operators(&mut base, rng);
    }
    if number % 5 == 2 {
        add_error_alternatives(&mut base, rng);
    }
    let with_spans = number % 2 == 1;
    let with_cfg = number.is_multiple_of(4);
    let with_text = !outside && number % 3 != 1;
    let mut source = format!("precedence {{ {} }}\n", base.levels.join("; "));
    source += if outside { "type Token = char; skip ' ';\n" } else { "skip r\" +\";\n" };

    let mut valued = Vec::new();
    for (index, letter) in base.letters.clone().iter().enumerate() {
        let name = letter.to_ascii_uppercase();
        let has_value = rng.chance(40);
        source += &match (outside, has_value) {
            (true, true) => {
                format!("token {name}: char = value @ '{name}'; token \"{letter}\" = '{letter}';\n")
            }
            (true, false) => format!("token \"{letter}\" = '{letter}';\n"),
            (false, true) => format!(
                "token {name}: Tracked = \"{letter}\" =>? |text| self.log.attempt({index}, text);\n"
            ),
            (false, false) if number % 5 == 4 => {
                format!("#[contextual] token {name} = \"{letter}\" | \"z\";\n")
            }
            (false, false) => String::new(),
        };
        if has_value {
            valued.push((format!("\"{letter}\""), name.to_string()));
        } else if !outside && number % 5 == 4 {
            rename(&mut base, &format!("\"{letter}\""), &name.to_string(), &mut source);
        }
    }
    source +=
        if outside { "token \"(\" = '('; token \")\" = ')'; token \",\" = ',';\n" } else { "" };

    let types = Vec::from_iter(base.rules.iter().map(|_| *rng.pick(&TYPES)));
    for (rule, alternatives) in base.rules.iter().enumerate().rev() {
        source += &format!(
            "{}rule r{rule}{} {{\n",
            if rule == 0 || rng.chance(30) { "pub " } else { "" },
            types[rule]
        );
        for (index, (prec, symbols)) in alternatives.iter().enumerate() {
            if with_cfg && rng.chance(40) {
                source += "#[cfg(any())] r0 \"a\" => missing; #[cfg(not(any()))] ";
            }
            let mut parts = Vec::new();
            // How many values each part has.
            let mut counts = Vec::new();
            let mut kinds = Vec::new();
            for symbol in symbols {
                let named =
                    valued.iter().find(|(literal, _)| literal == symbol).map(|pair| &pair.1);
                let kind =
                    symbol.strip_prefix('r').map(|number| types[number.parse::<usize>().unwrap()]);
                let symbol = named.unwrap_or(symbol);
                let has_value = named.is_some() || kind.is_some_and(|ty| !ty.is_empty());
                let mut count = usize::from(has_value);
                kinds.extend(has_value.then_some(kind));
                let form = rng.below(16);
                if with_text && form >= 12 {
                    kinds.push(None);
                    count = 1 + usize::from(form == 15);
                }
                parts.push(match form {
                    12 if with_text => format!("&({symbol} \",\"?)"),
                    13 | 14 if with_text => format!("&{symbol}"),
                    15 if with_text => format!("@&{symbol}"),
                    _ if symbol == "error" => symbol.clone(),
                    0 => format!("{symbol}?"),
                    1 => format!("\"(\" {symbol}* %% \",\" \")\""),
                    2 => format!("{symbol}+"),
                    3 if with_spans => {
                        count += 1;
                        format!("@{symbol}")
                    }
                    4 => format!("\"(\" {symbol} \")\""),
                    _ => symbol.clone(),
                });
                counts.push(count);
            }
            let values: usize = counts.iter().sum();
            let labelled =
                (values > 0 && rng.chance(30)).then(|| add_labels(&mut parts, &counts, rng));
            let parts = if parts.is_empty() { "()".into() } else { parts.join(" ") };
            if values == 1 && kinds == [Some(types[rule])] && !parts.contains(['?', '*', '+']) {
                source += &format!("{prec}{parts};\n");
                continue;
            }
            let span = with_spans && rng.chance(50);
            let names = String::from_iter(
                (0..values + usize::from(span)).map(|value| format!("v{value},")),
            );
            let (arrow, method) =
                if with_spans && rng.chance(30) { ("=>?", "attempt") } else { ("=>", "record") };
            let span = if span { "#[span] " } else { "" };
            let id = 100 * rule + index;
            let action = match labelled.filter(|labels| !labels.is_empty()) {
                Some(labels) if span.is_empty() => format!("self.log.{method}({id}, ({labels}))"),
                Some(labels) => format!("self.log.{method}({id}, (span, {labels}))"),
                None => format!("|{names}| self.log.{method}({id}, ({names}))"),
            };
            source += &format!("{span}{prec}{parts} {arrow} {action};\n");
        }
        source += "}\n";
    }
    source
}

/// Labels most of `parts`, which have so many values each. Gives the variables, each with a comma.
fn add_labels(parts: &mut [String], counts: &[usize], rng: &mut Rng) -> String {
    let mut variables = String::new();
    for (index, (part, &count)) in parts.iter_mut().zip(counts).enumerate() {
        if rng.chance(70) {
            // The value of `"(" x ")"` is that of `x`.
            let opening = "\"(\" ";
            let at = if part.starts_with(opening) { opening.len() } else { 0 };
            part.insert_str(at, &format!("l{index}:"));
            if count > 0 {
                variables += &format!("l{index},");
            }
        }
    }
    variables
}

/// Gives some rules a copy of an alternative, with `error` in place of one symbol.
fn add_error_alternatives(base: &mut RandomGrammar, rng: &mut Rng) {
    for alternatives in &mut base.rules {
        let mut symbols = rng.pick(alternatives).1.clone();
        if !symbols.is_empty() && rng.chance(70) {
            let replaced = rng.below(symbols.len());
            symbols[replaced] = "error".into();
            alternatives.push((String::new(), symbols));
        }
    }
}

/// Enough operators on the first rule for its states to share code.
fn add_operators(base: &mut RandomGrammar, rng: &mut Rng) {
    for letter in 'm'..='q' {
        let token = format!("\"{letter}\"");
        base.letters.push(letter);
        base.levels.push(format!("{} {token}", rng.pick(&["left", "left", "right", "nonassoc"])));
        base.rules[0].push((String::new(), vec!["r0".into(), token, "r0".into()]));
    }
}

/// Uses a named token where `literal` was, also in the `source` written so far.
fn rename(base: &mut RandomGrammar, literal: &str, name: &str, source: &mut String) {
    let (table, rest) = source.split_once('\n').unwrap();
    *source = format!("{}\n{rest}", table.replace(literal, name));
    for (prec, symbols) in base.rules.iter_mut().flatten() {
        *prec = prec.replace(literal, name);
        symbols.iter_mut().for_each(|symbol| *symbol = symbol.replace(literal, name));
    }
}
