//! The grammar of Lua 5.4. `Lua.block()` parses a file.
//!
//! What depends on scope is left to a later pass: `goto` targets, assignments to constants, and
//! `break` or `...` out of place.

use super::ast::*;

rightmost::grammar! {
    pub struct Lua;

    pattern hex = r"[0-9a-fA-F]";
    pattern escape = r#"\\([abfnrtv\\"'0-9]|\n\r?|\r\n?|z[ \t\r\n\v\f]*|x(?&hex){2}|u\{(?&hex)+\})"#;

    skip r"[ \t\r\n\v\f]+";
    // A line comment is one that does not start with a long bracket.
    skip r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?";
    #[scan(long_bracket)]
    skip r"--\[=*\[";

    #[name("a name")]
    #[example("x")]
    token NAME: &'src str = r"[a-zA-Z_][a-zA-Z0-9_]*";

    // A numeral must not run into a letter or a dot, as in `3x` or `1..2`.
    #[name("a number")]
    #[not_followed_by(r"[0-9A-Za-z_.]")]
    token NUMBER: &'src str = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"
        | r"0[xX]((?&hex)+(\.(?&hex)*)?|\.(?&hex)+)([pP][+-]?[0-9]+)?";

    #[name("a string")]
    token SHORT_STRING: &'src str = r#""([^"\\\r\n]|(?&escape))*""# | r"'([^'\\\r\n]|(?&escape))*'"
        =>? check_escapes;

    #[name("a string")]
    #[scan(long_bracket)]
    token LONG_STRING: &'src str = r"\[=*\[";

    precedence {
        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        level UNARY;
        right "^";
    }

    /// A sequence of statements, such as a whole file.
    pub rule block: Block<'src> {
        stats;
        stats return_stat => push;
    }

    rule stats: Block<'src> {
        () => Vec::new();
        stats empty_stat;
        stats stat => push;
    }

    #[name("a statement")]
    rule empty_stat { ";"; }

    #[name("a statement")]
    rule return_stat: Stat<'src> {
        "return" expr* % "," ";"? => Stat::Return;
    }

    #[name("a statement")]
    rule stat: Stat<'src> {
        var+ % "," "=" expr+ % "," => Stat::Assign;
        // In `f() (g)()` the parenthesis goes on with the call; it starts no new statement.
        #[yield_to("(")]
        call => Stat::Call;
        "local" names:(NAME attribute?)+ % "," values:("=" expr+ % ",")?
            => Stat::Local(names, values.unwrap_or_default());
        "local" "function" NAME function => Stat::LocalFunction;
        "function" NAME+ % "." (":" NAME)? function => Stat::Function;
        "::" NAME "::" => Stat::Label;
        "goto" NAME => Stat::Goto;
        "break" => Stat::Break;
        "do" block "end" => Stat::Do;
        "while" expr "do" block "end" => Stat::While;
        "repeat" block "until" expr => Stat::Repeat;
        "if" (expr "then" block)+ % "elseif" ("else" block)? "end" => Stat::If;
        "for" name:NAME "=" start:expr "," limit:expr step:("," expr)? "do" body:block "end"
            => Stat::NumericFor(Box::new(NumericFor { name, start, limit, step, body }));
        "for" NAME+ % "," "in" expr+ % "," "do" block "end" => Stat::GenericFor;
    }

    rule attribute: Attribute {
        "<" name:NAME ">" =>? match name {
            "const" => Ok(Attribute::Const),
            "close" => Ok(Attribute::Close),
            _ => Err(format!("expected the attribute `const` or `close`, found `{name}`").into()),
        };
    }

    rule function: Box<Function<'src>> {
        "(" params ")" block "end" => |(params, vararg), body| Box::new(Function { params, vararg, body });
    }

    rule params: (Vec<&'src str>, bool) {
        names:NAME* % "," => (names, false);
        names:(NAME+ % "," ",")? "..." => (names.unwrap_or_default(), true);
    }

    #[name("an expression")]
    rule expr: Expr<'src> {
        "nil" => Expr::Nil;
        "true" => Expr::Bool(true);
        "false" => Expr::Bool(false);
        "..." => Expr::Vararg;
        NUMBER => Expr::Number;
        "function" function => Expr::Function;
        string;
        table;
        #[yield_to("(")]
        prefix;
        #[prec(UNARY)]
        op:unary operand:expr => Expr::Unary(op, Box::new(operand));
        left:expr op:binary right:expr => Expr::Binary(Box::new(left), op, Box::new(right));
    }

    rule unary: UnaryOp {
        "-" => UnaryOp::Neg;
        "not" => UnaryOp::Not;
        "#" => UnaryOp::Len;
        "~" => UnaryOp::BitNot;
    }

    // Inlined, so that each operator lends `expr binary expr` its own precedence.
    #[inline]
    #[name("an operator")]
    rule binary: BinaryOp {
        "or" => BinaryOp::Or;
        "and" => BinaryOp::And;
        "<" => BinaryOp::Lt;
        ">" => BinaryOp::Gt;
        "<=" => BinaryOp::Le;
        ">=" => BinaryOp::Ge;
        "~=" => BinaryOp::Ne;
        "==" => BinaryOp::Eq;
        "|" => BinaryOp::BitOr;
        "~" => BinaryOp::BitXor;
        "&" => BinaryOp::BitAnd;
        "<<" => BinaryOp::Shl;
        ">>" => BinaryOp::Shr;
        ".." => BinaryOp::Concat;
        "+" => BinaryOp::Add;
        "-" => BinaryOp::Sub;
        "*" => BinaryOp::Mul;
        "/" => BinaryOp::Div;
        "//" => BinaryOp::FloorDiv;
        "%" => BinaryOp::Mod;
        "^" => BinaryOp::Pow;
    }

    rule prefix: Expr<'src> {
        var;
        call => Expr::Call;
        "(" inner:expr ")" => Expr::Paren(Box::new(inner));
    }

    rule var: Expr<'src> {
        NAME => Expr::Name;
        table:prefix "." name:NAME => Expr::Member(Box::new(table), name);
        table:prefix "[" key:expr "]" => Expr::Index(Box::new(table), Box::new(key));
    }

    rule call: Box<Call<'src>> {
        callee:prefix method:(":" NAME)? args:args => Box::new(Call { callee, method, args });
    }

    #[name("arguments")]
    rule args: Vec<Expr<'src>> {
        "(" expr* % "," ")";
        only:(string | table) => vec![only];
    }

    rule string: Expr<'src> {
        (SHORT_STRING | LONG_STRING) => Expr::String;
    }

    rule table: Expr<'src> {
        "{" field* %% ("," | ";") "}" => Expr::Table;
    }

    #[name("a field")]
    rule field: Field<'src> {
        expr => Field::Positional;
        NAME "=" expr => Field::Named;
        "[" expr "]" "=" expr => Field::Keyed;
    }
}

fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The length of `rest` up to and including the bracket with as many `=` as `opening`.
fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let closing = format!("]{}]", opening.trim_matches(['-', '[']));
    Some(rest.find(&closing)? + closing.len())
}

/// The lexer has checked the form of each escape, which leaves its range.
fn check_escapes(string: &str) -> Result<&str, String> {
    let mut rest = string;
    while let Some((_, escape)) = rest.split_once('\\') {
        let digits = escape.bytes().take(3).take_while(u8::is_ascii_digit).count();
        if digits > 0 && escape[..digits].parse::<u8>().is_err() {
            return Err(format!("the escape `\\{}` is above 255", &escape[..digits]));
        }
        if let Some((code, _)) = escape.strip_prefix("u{").and_then(|code| code.split_once('}'))
            && i32::from_str_radix(code, 16).is_err()
        {
            return Err(format!("the escape `\\u{{{code}}}` is above 7FFFFFFF"));
        }
        rest = &escape[1..];
    }
    Ok(string)
}
