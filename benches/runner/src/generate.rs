//! Inputs from a fixed seed.

use fastrand::Rng;

/// A document of the workload, of at least this many bytes.
pub fn document(workload: &str, bytes: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut out = String::from(if workload == "json" { "[" } else { "" });
    while out.len() < bytes {
        match workload {
            "json" => json_value(&mut rng, &mut out, 4),
            "lua" => lua_statement(&mut rng, &mut out, 3),
            "graphql" => graphql_query(&mut rng, &mut out),
            _ => calc_expr(&mut rng, &mut out, 3),
        }
        out.push_str(if matches!(workload, "json" | "graphql") { ",\n" } else { ";\n" });
    }
    out + if workload == "json" { "null]" } else { "" }
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> &'static str {
    pick(
        rng,
        &["i", "id", "name", "count", "index", "result", "options", "created_at", "description"],
    )
}

fn number(rng: &mut Rng) -> String {
    let bound = 10usize.pow(rng.u32(1..=5));
    rng.usize(..bound).to_string()
}

fn calc_expr(rng: &mut Rng, out: &mut String, depth: u32) {
    const OPERATORS: [&str; 12] = ["+", "+", "-", "-", "*", "*", "/", "%", "<<", ">>", "&", "|"];
    for operand in 0..rng.usize(2..=5) {
        if operand > 0 {
            out.extend([" ", pick(rng, &OPERATORS), " "]);
        }
        if rng.usize(..10) == 0 {
            out.push('-');
        }
        if depth > 0 && rng.usize(..5) == 0 {
            out.push('(');
            calc_expr(rng, out, depth - 1);
            out.push(')');
        } else {
            out.push_str(&number(rng));
        }
    }
}

fn json_value(rng: &mut Rng, out: &mut String, depth: usize) {
    match rng.usize(..if depth == 0 { 6 } else { 9 }) {
        0 => out.push_str(pick(rng, &["null", "true", "false"])),
        1 => out.push_str(&number(rng)),
        2 => out.extend([&number(rng), ".", &number(rng)]),
        3..=5 => {
            out.push('"');
            (0..rng.usize(1..=5))
                .for_each(|_| out.extend([word(rng), pick(rng, &[" ", " ", " ", "\\n", "é"])]));
            out.push('"');
        }
        kind => {
            out.push(if kind == 6 { '[' } else { '{' });
            for member in 0..rng.usize(..8) {
                out.extend([if member > 0 { ",\n" } else { "\n" }, &"  ".repeat(5 - depth)]);
                if kind != 6 {
                    out.extend(["\"", word(rng), "\": "]);
                }
                json_value(rng, out, depth - 1);
            }
            out.push(if kind == 6 { ']' } else { '}' });
        }
    }
}

fn graphql_query(rng: &mut Rng, out: &mut String) {
    out.extend(["query ", word(rng), "($", word(rng), ": [String!]) "]);
    graphql_selections(rng, out, 3);
}

fn graphql_selections(rng: &mut Rng, out: &mut String, depth: usize) {
    out.push('{');
    for _ in 0..rng.usize(1..=6) {
        out.extend(["\n", &"  ".repeat(4 - depth)]);
        match rng.usize(..6) {
            0 => out.extend(["...", word(rng)]),
            1 => out.extend([word(rng), "(", word(rng), ": ", &number(rng), ")"]),
            2 | 3 if depth > 0 => {
                out.extend([word(rng), " "]);
                graphql_selections(rng, out, depth - 1);
            }
            _ => out.push_str(word(rng)),
        }
    }
    out.push_str(" }");
}

fn lua_statement(rng: &mut Rng, out: &mut String, depth: usize) {
    let forms = [
        "local @ = #",
        "@.@ = #",
        "@(#, #)",
        "@:@(#)",
        "-- @ @ @ @\n@ = #",
        "if # then$end",
        "for @, @ in @(@) do$end",
        "local function @(@, @)$return # end",
    ];
    let form = pick(rng, &forms[..if depth == 0 { 5 } else { 8 }]);
    lua_fill(rng, out, form, depth);
}

/// Writes `form` with a name for each `@`, an expression for each `#` and a block for each `$`.
fn lua_fill(rng: &mut Rng, out: &mut String, form: &str, depth: usize) {
    for character in form.chars() {
        match character {
            '@' => out.push_str(word(rng)),
            '#' => {
                let forms = [
                    "@",
                    "@",
                    "@.@",
                    "\"@ @\"",
                    "1",
                    "nil",
                    "@(#)",
                    "# + #",
                    "# .. #",
                    "# == #",
                    "not #",
                    "{ @ = #, # }",
                ];
                let form = pick(rng, &forms[..if depth == 0 { 6 } else { 12 }]);
                lua_fill(rng, out, form, depth.saturating_sub(1));
            }
            '$' => {
                for _ in 0..rng.usize(1..=4) {
                    out.extend(["\n", &"   ".repeat(4 - depth)]);
                    lua_statement(rng, out, depth - 1);
                }
                out.push('\n');
            }
            _ => out.push(character),
        }
    }
}
