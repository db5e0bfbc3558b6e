//! The grammar of `SELECT`. Each action writes its part in the normal form.

rightmost::grammar! {
    #[grammar(ignore_case)]
    pub struct Sql;

    skip r"\s+" | r"--[^\n]*";
    #[nested("*/")]
    skip "/*";

    #[name("a name")]
    token NAME: String = r"[\p{XID_Start}_]\p{XID_Continue}*" => |name| format!("\"{}\"", name.to_lowercase());
    #[name("a name")]
    token QUOTED_NAME: &'src str = r#""([^"]|"")+""#;
    #[name("a string")]
    token STRING: &'src str = r"'([^']|'')*'";
    #[name("a number")]
    token NUMBER: &'src str = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?";

    // Soft keywords: each is a name wherever the parser has no use for the keyword.
    #[contextual] token "by";
    #[contextual] token "asc";
    #[contextual] token "desc";
    #[contextual] token "nulls";
    #[contextual] token "first";
    #[contextual] token "last";
    #[contextual] token "offset";
    #[contextual] token "outer";

    precedence {
        left "or";
        left "and";
        right "not";
        left "||";
        left "+" "-";
        left "*" "/" "%";
        level SIGN;
    }

    /// Queries, with `;` between them and perhaps after the last.
    pub rule script: Vec<String> { query* %% ";"; }

    rule query: String {
        with? compound order_by? limit? => |with, body, order, limit| words([with, Some(body), order, limit]);
    }

    rule with: String {
        "with" list<named_query> => |queries| format!("WITH {queries}");
    }

    rule named_query: String {
        name "as" subquery => |name, query| format!("{name} AS {query}");
    }

    rule subquery: String {
        "(" query ")" => |query| format!("({query})");
    }

    rule compound: String {
        intersection;
        compound "union" quantifier? intersection => |left, all, right| combine(left, "UNION", all, right);
        compound "except" quantifier? intersection => |left, all, right| combine(left, "EXCEPT", all, right);
    }

    rule intersection: String {
        select;
        intersection "intersect" quantifier? select => |left, all, right| combine(left, "INTERSECT", all, right);
    }

    rule quantifier: String {
        "all" => "ALL".into();
        "distinct" => "DISTINCT".into();
    }

    rule select: String {
        "select" quantifier? list<column> from? filter? group_by? => |all, columns, from, filter, groups| {
            words([Some("SELECT".into()), all, Some(columns), from, filter, groups])
        };
    }

    #[name("a column")]
    rule column: String {
        "*" => "*".into();
        name "." "*" => |table| table + ".*";
        aliased<expr>;
    }

    rule from: String {
        "from" list<joined> => |tables| format!("FROM {tables}");
    }

    rule filter: String {
        "where" expr => |condition| format!("WHERE {condition}");
    }

    rule group_by: String {
        "group" "by" list<expr> => |keys| format!("GROUP BY {keys}");
        "group" "by" list<expr> "having" expr => |keys, test| format!("GROUP BY {keys} HAVING {test}");
    }

    rule order_by: String {
        "order" "by" list<sort_key> => |keys| format!("ORDER BY {keys}");
    }

    rule sort_key: String {
        expr direction => |key, direction| format!("{key} {direction}");
        expr direction "nulls" "first" => |key, direction| format!("{key} {direction} NULLS FIRST");
        expr direction "nulls" "last" => |key, direction| format!("{key} {direction} NULLS LAST");
    }

    rule direction: &'static str {
        "asc"? => "ASC";
        "desc" => "DESC";
    }

    rule limit: String {
        "limit" expr => |count| format!("LIMIT {count}");
        "limit" expr "offset" expr => |count, offset| format!("LIMIT {count} OFFSET {offset}");
    }

    rule joined: String {
        table;
        joined "cross" "join" table => |left, right| format!("({left} CROSS JOIN {right})");
        joined "natural" join table => |left, join, right| format!("({left} NATURAL {join} {right})");
        joined join table "on" expr => |left, join, right, test| format!("({left} {join} {right} ON {test})");
        joined join table "using" "(" list<name> ")"
            => |left, join, right, names| format!("({left} {join} {right} USING ({names}))");
    }

    rule join: &'static str {
        "inner"? "join" => "INNER JOIN";
        "left" "outer"? "join" => "LEFT JOIN";
        "right" "outer"? "join" => "RIGHT JOIN";
        "full" "outer"? "join" => "FULL JOIN";
    }

    #[name("a table")]
    rule table: String {
        aliased<(path | subquery)>;
        "(" joined ")";
    }

    #[name("an expression")]
    rule expr: String {
        predicate;
        "not" expr => |operand| format!("(NOT {operand})");
        expr "and" expr => |left, right| infix(left, "AND", right);
        expr "or" expr => |left, right| infix(left, "OR", right);
    }

    // The operands are values, so the `AND` of `BETWEEN` cannot be taken for the operator.
    rule predicate: String {
        value;
        value comparison value => infix;
        value "is" not "null" => |value, not| format!("({value} IS {not}NULL)");
        value not "like" value => |value, not, pattern| format!("({value} {not}LIKE {pattern})");
        value not "between" value "and" value
            => |value, not, low, high| format!("({value} {not}BETWEEN {low} AND {high})");
        value not "in" subquery => |value, not, query| format!("({value} {not}IN {query})");
        value not "in" "(" list<expr> ")" => |value, not, items| format!("({value} {not}IN ({items}))");
        "exists" subquery => |query| format!("EXISTS {query}");
    }

    rule not: &'static str {
        () => "";
        "not" => "NOT ";
    }

    rule comparison: &'static str {
        "=" => "=";
        ("<>" | "!=") => "<>";
        "<" => "<";
        "<=" => "<=";
        ">" => ">";
        ">=" => ">=";
    }

    #[name("an expression")]
    rule value: String {
        (NUMBER | STRING) => str::to_owned;
        "null" => "NULL".into();
        "true" => "TRUE".into();
        "false" => "FALSE".into();
        path;
        subquery;
        "(" expr ")";
        name "(" "*" ")" => |function| function + "(*)";
        name "(" (quantifier? list<expr>)? ")" => |function, args| {
            let args = args.map(|(all, args)| words([all, Some(args)]));
            format!("{function}({})", args.unwrap_or_default())
        };
        "case" expr? when+ otherwise? "end"
            => |subject, arms, otherwise| format!("CASE {} END", words([subject, Some(arms.join(" ")), otherwise]));
        #[prec(SIGN)]
        "-" value => |operand| format!("(- {operand})");
        #[prec(SIGN)]
        "+" value;
        value operator value => infix;
    }

    #[inline]
    #[name("an operator")]
    rule operator: &'static str {
        "||" => "||";
        "+" => "+";
        "-" => "-";
        "*" => "*";
        "/" => "/";
        "%" => "%";
    }

    rule when: String {
        "when" expr "then" expr => |test, result| format!("WHEN {test} THEN {result}");
    }

    rule otherwise: String {
        "else" expr => |result| format!("ELSE {result}");
    }

    rule path: String {
        name;
        name "." name => |owner, name| format!("{owner}.{name}");
    }

    rule name: String {
        NAME;
        QUOTED_NAME => str::to_owned;
    }

    rule aliased<item: T>: String {
        item;
        item "as"? name => |item, alias| format!("{item} AS {alias}");
    }

    rule list<item: T>: String {
        item+ % "," => |items| items.join(", ");
    }
}

/// The parts that are present, with spaces between them.
fn words<const N: usize>(parts: [Option<String>; N]) -> String {
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

fn infix(left: String, operator: &str, right: String) -> String {
    format!("({left} {operator} {right})")
}

fn combine(left: String, operator: &str, quantifier: Option<String>, right: String) -> String {
    words([Some(left), Some(operator.into()), quantifier, Some(right)])
}
