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
        with:with? body:compound order:order_by? limit:limit? => words([with, Some(body), order, limit]);
    }

    rule with: String {
        "with" queries:list<named_query> => format!("WITH {queries}");
    }

    rule named_query: String {
        name:name "as" query:subquery => format!("{name} AS {query}");
    }

    rule subquery: String {
        "(" query:query ")" => format!("({query})");
    }

    rule compound: String {
        intersection;
        left:compound "union" all:quantifier? right:intersection => combine(left, "UNION", all, right);
        left:compound "except" all:quantifier? right:intersection => combine(left, "EXCEPT", all, right);
    }

    rule intersection: String {
        select;
        left:intersection "intersect" all:quantifier? right:select => combine(left, "INTERSECT", all, right);
    }

    rule quantifier: String {
        "all" => "ALL".into();
        "distinct" => "DISTINCT".into();
    }

    rule select: String {
        "select" all:quantifier? columns:list<column> from:from? filter:filter? groups:group_by?
            => words([Some("SELECT".into()), all, Some(columns), from, filter, groups]);
    }

    #[name("a column")]
    rule column: String {
        "*" => "*".into();
        table:name "." "*" => table + ".*";
        aliased<expr>;
    }

    rule from: String {
        "from" tables:list<joined> => format!("FROM {tables}");
    }

    rule filter: String {
        "where" condition:expr => format!("WHERE {condition}");
    }

    rule group_by: String {
        "group" "by" keys:list<expr> => format!("GROUP BY {keys}");
        "group" "by" keys:list<expr> "having" test:expr => format!("GROUP BY {keys} HAVING {test}");
    }

    rule order_by: String {
        "order" "by" keys:list<sort_key> => format!("ORDER BY {keys}");
    }

    rule sort_key: String {
        key:expr way:direction => format!("{key} {way}");
        key:expr way:direction "nulls" "first" => format!("{key} {way} NULLS FIRST");
        key:expr way:direction "nulls" "last" => format!("{key} {way} NULLS LAST");
    }

    rule direction: &'static str {
        "asc"? => "ASC";
        "desc" => "DESC";
    }

    rule limit: String {
        "limit" count:expr => format!("LIMIT {count}");
        "limit" count:expr "offset" offset:expr => format!("LIMIT {count} OFFSET {offset}");
    }

    rule joined: String {
        table;
        left:joined "cross" "join" right:table => format!("({left} CROSS JOIN {right})");
        left:joined "natural" join:join right:table => format!("({left} NATURAL {join} {right})");
        left:joined join:join right:table "on" test:expr => format!("({left} {join} {right} ON {test})");
        left:joined join:join right:table "using" "(" names:list<name> ")"
            => format!("({left} {join} {right} USING ({names}))");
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
        "not" operand:expr => format!("(NOT {operand})");
        left:expr "and" right:expr => infix(left, "AND", right);
        left:expr "or" right:expr => infix(left, "OR", right);
    }

    // The operands are values, so the `AND` of `BETWEEN` cannot be taken for the operator.
    rule predicate: String {
        value;
        value comparison value => infix;
        left:value "is" not:not "null" => format!("({left} IS {not}NULL)");
        left:value not:not "like" pattern:value => format!("({left} {not}LIKE {pattern})");
        left:value not:not "between" low:value "and" high:value
            => format!("({left} {not}BETWEEN {low} AND {high})");
        left:value not:not "in" query:subquery => format!("({left} {not}IN {query})");
        left:value not:not "in" "(" items:list<expr> ")" => format!("({left} {not}IN ({items}))");
        "exists" query:subquery => format!("EXISTS {query}");
    }

    rule not: &'static str {
        () => "";
        "not" => "NOT ";
    }

    rule comparison: &'src str {
        &("=" | "<>" | "<" | "<=" | ">" | ">=");
        "!=" => "<>";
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
        function:name "(" "*" ")" => function + "(*)";
        function:name "(" args:(quantifier? list<expr>)? ")" => {
            let args = args.map(|(all, args)| words([all, Some(args)]));
            format!("{function}({})", args.unwrap_or_default())
        };
        "case" subject:expr? arms:when+ last:otherwise? "end"
            => format!("CASE {} END", words([subject, Some(arms.join(" ")), last]));
        #[prec(SIGN)]
        "-" operand:value => format!("(- {operand})");
        #[prec(SIGN)]
        "+" value;
        value operator value => infix;
    }

    #[inline]
    #[name("an operator")]
    rule operator: &'src str { &("||" | "+" | "-" | "*" | "/" | "%"); }

    rule when: String {
        "when" test:expr "then" result:expr => format!("WHEN {test} THEN {result}");
    }

    rule otherwise: String {
        "else" result:expr => format!("ELSE {result}");
    }

    rule path: String {
        name;
        owner:name "." name:name => format!("{owner}.{name}");
    }

    rule name: String {
        NAME;
        QUOTED_NAME => str::to_owned;
    }

    rule aliased<item: T>: String {
        item;
        item:item "as"? alias:name => format!("{item} AS {alias}");
    }

    rule list<item: T>: String {
        items:item+ % "," => items.join(", ");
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
