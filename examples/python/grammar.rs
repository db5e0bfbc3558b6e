//! The grammar of Python 3.11. `Python { arena }.module()` parses a file.
//!
//! Some rules take more than Python does, and their actions refuse the rest with a message that says
//! why: a target is read as an expression, and parameters and arguments in any order.

use super::arena::Arena;
use super::ast::*;
use super::checks::{self, Role};
use super::literals;
use super::mistake::Mistake;

rightmost::grammar! {
    pub struct Python<'src> { pub arena: &'src Arena<'src> }
    type Error = Mistake;

    // Lines

    skip r"[ \t\f]+" | r"#[^\r\n\x00]*";
    // A backslash joins the next line to this one, so there must be a next line.
    #[followed_by(r"(?s).")]
    skip r"\\(\r\n?|\n)";

    layout {
        #[name("the end of the line")]
        newline NEWLINE;
        #[name("an indented block")]
        indent INDENT;
        #[name("the end of the block")]
        dedent DEDENT;
        brackets "(" ")", "[" "]", "{" "}";
    }

    // Names

    // Python 3.11 has Unicode 14, in which the four characters at the end are not yet in names.
    pattern name_start = r"_|[\p{XID_Start}&&\p{Age=14.0}]";
    pattern name_rest = r"[\p{XID_Continue}&&\p{Age=14.0}--[\u{200C}\u{200D}\u{30FB}\u{FF65}]]";

    #[name("a name")]
    #[example("x")]
    token NAME: &'src str = r"(?&name_start)(?&name_rest)*";

    // Where an expression is missing, a repair should make up a name, and not the shorter `...`.
    #[repair(never)]
    token "...";

    // Only `case` can start a line directly inside a `match`, and elsewhere it is a name.
    #[contextual]
    token "case";

    #[name("a name")]
    rule name: &'src str { NAME; soft_keyword; }

    #[name("a name")]
    rule soft_keyword: &'src str {
        // `match (a), b` may go on with `:` or end there, so the parser has to read on to tell.
        #[fork]
        &"match";
    }

    // Numbers. A keyword may touch one, as in `1if a else 2`, but for `as`, `async` and `from`.

    pattern digits = r"[0-9](_?[0-9])*";
    pattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)";
    pattern exponent = r"[eE][+-]?(?&digits)";
    pattern runs_on = r"[0-9]|as|from";

    // CPython lets a leading zero pass in `a if 07else b`, since it takes the `e` for an exponent.
    #[name("a number")]
    #[followed_by("else")]
    token ZEROS_BEFORE_ELSE: &'src str = r"0_?(?&digits)";

    #[name("a number")]
    #[example("0")]
    #[not_followed_by(r"\.|(?&runs_on)")]
    token DECIMAL: &'src str = r"(?&digits)";

    #[name("a number")]
    #[example("0x0")]
    #[not_followed_by(r"(?&runs_on)")]
    token PREFIXED: &'src str = r"0[xX](_?[0-9a-fA-F])*" | r"0[oObB](_?[0-9])*";

    #[name("a number")]
    #[not_followed_by(r"(?&runs_on)")]
    token FLOAT: &'src str = r"(?&fraction)(?&exponent)?" | r"(?&digits)(?&exponent)";

    #[name("an imaginary number")]
    #[not_followed_by(r"(?&runs_on)")]
    token IMAGINARY: &'src str = r"((?&fraction)|(?&digits))(?&exponent)?[jJ]";

    #[span]
    rule real: Expr<'src> {
        text:DECIMAL =>? Ok(self.arena.expr(span, literals::decimal(span, text)?));
        text:PREFIXED =>? Ok(self.arena.expr(span, literals::prefixed(span, text)?));
        text:(FLOAT | ZEROS_BEFORE_ELSE) => self.arena.expr(span, ExprKind::Number(text));
    }

    #[span]
    rule imaginary: Expr<'src> { text:IMAGINARY => self.arena.expr(span, ExprKind::Number(text)); }

    // Strings

    pattern prefix = r"([uU]|[rR][bBfF]?|[bBfF][rR]?)?";
    pattern escape = r"\\(\r\n|(?s:.))";

    #[name("a string")]
    #[example("''")]
    token SHORT_STRING: &'src str = r"(?&prefix)'([^'\\\r\n]|(?&escape))*'"
        | r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#;

    #[name("a string")]
    #[until("'''", escape = "\\")]
    token LONG_SINGLE_QUOTED: &'src str = r"(?&prefix)'''";

    #[name("a string")]
    #[until("\"\"\"", escape = "\\")]
    token LONG_DOUBLE_QUOTED: &'src str = r#"(?&prefix)""""#;

    #[inline]
    rule string: &'src str { SHORT_STRING; LONG_SINGLE_QUOTED; LONG_DOUBLE_QUOTED; }

    #[span]
    rule strings: Expr<'src> {
        first:string rest:string* =>? Ok(self.arena.expr(span, literals::strings(span, first, rest)?));
    }

    // Statements

    /// The statements of a file.
    pub rule module: Block<'src> { all:statements? => all.unwrap_or_default(); }

    rule statements: Block<'src> {
        before:statements? last:compound_statement => push(before.unwrap_or_default(), last);
        before:statements? last:simple_statement ";"? NEWLINE => push(before.unwrap_or_default(), last);
        before:statements? line:several_statements => {
            let mut all = before.unwrap_or_default();
            all.extend(line);
            all
        };
    }

    /// A line with a `;` between statements. Other lines need no list of their own.
    rule several_statements: Block<'src> {
        first:simple_statement ";" rest:simple_statement+ %% ";" NEWLINE => { rest.insert(0, first); rest };
    }

    rule block: Block<'src> {
        ":" NEWLINE INDENT statements DEDENT;
        ":" simple_statement+ %% ";" NEWLINE;
    }

    #[name("a statement")]
    #[span]
    rule simple_statement: Stmt<'src> { kind:simple_kind => Stmt { span, kind }; }

    #[inline]
    rule simple_kind: StmtKind<'src> {
        value => StmtKind::Expr;
        targets:assigned+ value:value => StmtKind::Assign { targets, value };
        target:value op:augmented value:value
            =>? Ok(StmtKind::AugAssign { target: checks::target(target, Role::Augmented)?, op, value });
        target:annotated annotation:expression value:("=" value)?
            => StmtKind::AnnAssign { target, annotation, value };
        "del" deleted+ %% "," => StmtKind::Delete;
        "return" expressions? => StmtKind::Return;
        "raise" => StmtKind::Raise { exception: None, cause: None };
        "raise" exception:expression cause:("from" expression)?
            => StmtKind::Raise { exception: Some(exception), cause };
        "assert" test:expression message:("," expression)? => StmtKind::Assert { test, message };
        "pass" => StmtKind::Pass;
        "break" => StmtKind::Break;
        "continue" => StmtKind::Continue;
        "global" name+ % "," => StmtKind::Global;
        "nonlocal" name+ % "," => StmtKind::Nonlocal;
        "import" alias<path>+ % "," => StmtKind::Import;
        "from" level:dots? module:path "import" names:imported
            => StmtKind::ImportFrom { level: level.unwrap_or(0), module, names };
        "from" level:dots "import" names:imported
            => StmtKind::ImportFrom { level, module: Vec::new(), names };
    }

    #[inline]
    rule value: Expr<'src> { expressions; yield_expression; }

    rule assigned: Expr<'src> { target:value "=" =>? checks::target(target, Role::Assigned); }

    rule annotated: Expr<'src> { @value ":" =>? checks::annotated; }

    rule deleted: Expr<'src> { target:primary =>? checks::target(target, Role::Deleted); }

    /// What `for` and `as` assign to. Any expression would take in the `in` that follows.
    rule target: Expr<'src> {
        target:(primary | starred<primary>) =>? checks::target(target, Role::Assigned);
    }

    #[name("an assignment")]
    rule augmented: BinaryOp {
        "|=" => BinaryOp::BitOr;
        "^=" => BinaryOp::BitXor;
        "&=" => BinaryOp::BitAnd;
        "<<=" => BinaryOp::LShift;
        ">>=" => BinaryOp::RShift;
        "+=" => BinaryOp::Add;
        "-=" => BinaryOp::Sub;
        "*=" => BinaryOp::Mult;
        "@=" => BinaryOp::MatMult;
        "/=" => BinaryOp::Div;
        "//=" => BinaryOp::FloorDiv;
        "%=" => BinaryOp::Mod;
        "**=" => BinaryOp::Pow;
    }

    rule dots: usize { before:dots? last:&("." | "...") => before.unwrap_or(0) + last.len(); }

    rule path: Vec<&'src str> { name+ % "."; }

    rule one_name: Vec<&'src str> { only:name => vec![only]; }

    #[span]
    rule alias<what: T>: Alias<'src> { path:what rename:("as" name)? => Alias { span, path, rename }; }

    rule imported: Vec<Alias<'src>> {
        alias<one_name>+ % ",";
        "(" alias<one_name>+ %% "," ")";
        span:@"*" => vec![Alias { span, path: vec!["*"], rename: None }];
    }

    // Statements with blocks

    #[name("a statement")]
    rule compound_statement: Stmt<'src> {
        #[span]
        kind:compound_kind => Stmt { span, kind };
        decorator* @function
            => |decorators, span, function| Stmt { span, kind: StmtKind::FunctionDef { decorators, function } };
        decorator* @class
            => |decorators, span, class| Stmt { span, kind: StmtKind::ClassDef { decorators, class } };
    }

    #[inline]
    rule compound_kind: StmtKind<'src> {
        branches:branches orelse:clause<"else"> => StmtKind::If { branches, orelse };
        "while" test:named_expression body:block orelse:clause<"else">
            => StmtKind::While { test, body, orelse };
        is_async:is_async "for" target:one_or_tuple<target> "in" iterable:expressions body:block
            orelse:clause<"else">
            => StmtKind::For(Box::new(For { is_async, target, iterable, body, orelse }));
        is_async:is_async "with" items:with_items body:block => StmtKind::With { is_async, items, body };
        "try" body:block handlers:(handler+ | star_handler+) orelse:clause<"else"> finally:clause<"finally">
            => StmtKind::Try(Box::new(Try { body, handlers, orelse, finally }));
        "try" body:block "finally" finally:block
            => StmtKind::Try(Box::new(Try { body, handlers: Vec::new(), orelse: Vec::new(), finally }));
        "match" subject:(named_expression | tuple<element>) ":" NEWLINE INDENT cases:case+ DEDENT
            => StmtKind::Match { subject, cases };
    }

    rule is_async: bool { () => false; "async" => true; }

    /// A block that may be left out, with its keyword.
    rule clause<keyword>: Block<'src> { () => Vec::new(); keyword block; }

    rule branches: Vec<Branch<'src>> {
        first:branch<"if"> => vec![first];
        branches branch<"elif"> => push;
    }

    #[span]
    rule branch<keyword>: Branch<'src> {
        keyword test:named_expression body:block => Branch { span, test, body };
    }

    rule with_items: Vec<WithItem<'src>> {
        with_item+ % ",";
        "(" with_item+ %% "," ")";
    }

    rule with_item: WithItem<'src> {
        // `with (a, b` starts two items if `as c)` follows, and a tuple if `) as c` does. Where both
        // fit, as in `with (a, b):`, this rule wins, since it stands before `element`.
        #[fork(",", ")")]
        manager:expression => WithItem { manager, target: None };
        manager:expression "as" target:target => WithItem { manager, target: Some(target) };
    }

    #[span]
    rule handler: Handler<'src> {
        "except" body:block => Handler { span, is_star: false, class: None, name: None, body };
        "except" class:expression name:("as" name)? body:block
            => Handler { span, is_star: false, class: Some(class), name, body };
    }

    #[span]
    rule star_handler: Handler<'src> {
        "except" "*" class:expression name:("as" name)? body:block
            => Handler { span, is_star: true, class: Some(class), name, body };
    }

    rule case: Case<'src> {
        "case" pattern:(pattern | open_sequence) guard:("if" named_expression)? body:block
            => Case { pattern, guard, body };
    }

    // Functions and classes

    rule decorator: Expr<'src> { "@" named_expression NEWLINE; }

    rule function: Box<Function<'src>> {
        is_async:is_async "def" name:name
            "(" parameters:parameters<annotation<expression>, annotation<star_expression>> ")"
            returns:("->" expression)? body:block
            => Box::new(Function { is_async, name, parameters, returns, body });
    }

    rule class: Box<Class<'src>> {
        "class" name:name arguments:("(" arguments ")")? body:block
            => Box::new(Class { name, arguments: arguments.unwrap_or_default(), body });
    }

    rule annotation<what: T>: Option<T> { (":" what)?; }

    rule no_annotation: Option<Expr<'src>> { () => None; }

    /// `hint` is what may follow a parameter's name, and `star_hint` what may follow `*args`.
    rule parameters<hint: H, star_hint: S>: Vec<Parameter<'src>> {
        parameter<hint, star_hint>* %% "," =>? checks::parameters;
    }

    #[name("a parameter")]
    #[span]
    rule parameter<hint: H, star_hint: S>: Parameter<'src> {
        name:name annotation:hint default:("=" expression)?
            => Parameter { span, kind: ParameterKind::Plain, name, annotation, default };
        "*" name:name annotation:star_hint
            => Parameter { span, kind: ParameterKind::Star, name, annotation, default: None };
        "**" name:name annotation:hint
            => Parameter { span, kind: ParameterKind::DoubleStar, name, annotation, default: None };
        kind:marker => Parameter { span, kind, name: "", annotation: None, default: None };
    }

    rule marker: ParameterKind { "/" => ParameterKind::Slash; "*" => ParameterKind::Star; }

    rule arguments: Vec<Argument<'src>> { argument* %% "," =>? checks::arguments; }

    #[name("an argument")]
    rule argument: Argument<'src> {
        (named_expression | starred<expression>) => Argument::Positional;
        #[span]
        name:name "=" value:expression => Argument::Keyword { span, name: Some(name), value };
        #[span]
        "**" value:expression => Argument::Keyword { span, name: None, value };
    }

    // Expressions, from the loosest to the tightest

    precedence {
        left "or";
        left "and";
        level "not";
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "@" "/" "//" "%";
        level UNARY;
        right "**";
    }

    #[inline]
    rule one_or_tuple<item: T>: Expr<'src> { item; tuple<item>; }

    /// Items with at least one comma.
    #[inline]
    rule with_comma<item: T>: Vec<T> { items:(item ",")+ last:item? => { items.extend(last); items }; }

    #[span]
    rule tuple<item: T>: Expr<'src> { items:with_comma<item> => self.arena.expr(span, ExprKind::Tuple(items)); }

    #[span]
    rule starred<what: T>: Expr<'src> { "*" value:what => self.arena.expr(span, ExprKind::Starred(value)); }

    #[name("an expression")]
    rule expressions: Expr<'src> { one_or_tuple<star_expression>; }

    #[inline]
    rule star_expression: Expr<'src> { expression; starred<arithmetic>; }

    /// An item of a list, a set or a tuple in parentheses.
    #[name("an expression")]
    rule element: Expr<'src> { named_expression; starred<arithmetic>; }

    #[inline]
    rule named_expression: Expr<'src> { expression; walrus; }

    #[span]
    rule walrus: Expr<'src> {
        target:variable ":=" value:expression => self.arena.expr(span, ExprKind::Named { target, value });
    }

    #[name("an expression")]
    #[span]
    rule yield_expression: Expr<'src> {
        "yield" value:expressions? => self.arena.expr(span, ExprKind::Yield(value));
        "yield" "from" value:expression => self.arena.expr(span, ExprKind::YieldFrom(value));
    }

    #[name("an expression")]
    #[span]
    rule expression: Expr<'src> {
        logical;
        body:logical "if" test:logical "else" orelse:expression
            => self.arena.expr(span, ExprKind::Conditional { body, test, orelse });
        "lambda" parameters:parameters<no_annotation, no_annotation> ":" body:expression
            => self.arena.expr(span, ExprKind::Lambda { parameters, body });
    }

    #[name("an expression")]
    #[span]
    rule logical: Expr<'src> {
        arithmetic;
        left:arithmetic rest:(comparison arithmetic)+
            => self.arena.expr(span, ExprKind::Compare { left, rest });
        "not" operand:logical => self.arena.expr(span, ExprKind::Unary { op: UnaryOp::Not, operand });
        left:logical op:connective right:logical => self.arena.logical(span, left, op, right);
    }

    #[inline]
    #[name("an operator")]
    rule connective: LogicalOp { "or" => LogicalOp::Or; "and" => LogicalOp::And; }

    #[name("an operator")]
    rule comparison: CompareOp {
        "==" => CompareOp::Eq;
        "!=" => CompareOp::NotEq;
        "<" => CompareOp::Lt;
        "<=" => CompareOp::LtE;
        ">" => CompareOp::Gt;
        ">=" => CompareOp::GtE;
        "is" => CompareOp::Is;
        "is" "not" => CompareOp::IsNot;
        "in" => CompareOp::In;
        "not" "in" => CompareOp::NotIn;
    }

    #[name("an expression")]
    #[span]
    rule arithmetic: Expr<'src> {
        primary;
        "await" value:primary => self.arena.expr(span, ExprKind::Await(value));
        #[prec(UNARY)]
        op:unary operand:arithmetic => self.arena.expr(span, ExprKind::Unary { op, operand });
        left:arithmetic op:binary right:arithmetic
            => self.arena.expr(span, ExprKind::Binary { left, op, right });
    }

    rule unary: UnaryOp { "+" => UnaryOp::UAdd; "-" => UnaryOp::USub; "~" => UnaryOp::Invert; }

    // Inlined, so that each operator lends `arithmetic binary arithmetic` its own precedence.
    #[inline]
    #[name("an operator")]
    rule binary: BinaryOp {
        "|" => BinaryOp::BitOr;
        "^" => BinaryOp::BitXor;
        "&" => BinaryOp::BitAnd;
        "<<" => BinaryOp::LShift;
        ">>" => BinaryOp::RShift;
        "+" => BinaryOp::Add;
        "-" => BinaryOp::Sub;
        "*" => BinaryOp::Mult;
        "@" => BinaryOp::MatMult;
        "/" => BinaryOp::Div;
        "//" => BinaryOp::FloorDiv;
        "%" => BinaryOp::Mod;
        "**" => BinaryOp::Pow;
    }

    #[name("an expression")]
    #[span]
    rule primary: Expr<'src> {
        variable;
        constant;
        real;
        imaginary;
        strings;
        ellipsis:"..." => self.arena.expr(span, ExprKind::Ellipsis);

        "(" (named_expression | yield_expression) ")";
        "(" items:with_comma<element>? ")" => self.arena.expr(span, ExprKind::Tuple(items.unwrap_or_default()));
        "[" items:element* %% "," "]" => self.arena.expr(span, ExprKind::List(items));
        "{" items:element+ %% "," "}" => self.arena.expr(span, ExprKind::Set(items));
        "{" entries:entry* %% "," "}" => self.arena.expr(span, ExprKind::Dict(entries));

        generator;
        "[" element:named_expression clauses:for_clause+ "]"
            => self.arena.expr(span, ExprKind::ListComp { element, clauses });
        "{" element:named_expression clauses:for_clause+ "}"
            => self.arena.expr(span, ExprKind::SetComp { element, clauses });
        "{" key:expression ":" value:expression clauses:for_clause+ "}"
            => self.arena.expr(span, ExprKind::DictComp { key, value, clauses });

        value:primary "." name:name => self.arena.expr(span, ExprKind::Attribute { value, name });
        value:primary "[" index:index "]" => self.arena.expr(span, ExprKind::Subscript { value, index });
        callee:primary "(" arguments:arguments ")"
            => self.arena.expr(span, ExprKind::Call { callee, arguments });
        callee:primary only:generator
            => self.arena.expr(span, ExprKind::Call { callee, arguments: vec![Argument::Positional(only)] });
    }

    #[inline]
    #[span]
    rule variable: Expr<'src> { name:(NAME | soft_keyword) => self.arena.expr(span, ExprKind::Name(name)); }

    #[span]
    rule constant: Expr<'src> { value:singleton => self.arena.expr(span, ExprKind::Singleton(value)); }

    rule singleton: Singleton {
        "None" => Singleton::None;
        "True" => Singleton::True;
        "False" => Singleton::False;
    }

    rule entry: Entry<'src> {
        key:expression ":" value:expression => Entry { key: Some(key), value };
        "**" value:arithmetic => Entry { key: None, value };
    }

    #[span]
    rule generator: Expr<'src> {
        "(" element:named_expression clauses:for_clause+ ")"
            => self.arena.expr(span, ExprKind::Generator { element, clauses });
    }

    rule for_clause: Clause<'src> {
        is_async:is_async "for" target:one_or_tuple<target> "in" iterable:logical conditions:("if" logical)*
            => Clause { is_async, target, iterable, conditions };
    }

    #[span]
    rule index: Expr<'src> {
        slice;
        tuple<(slice | starred<expression>)>;
        // `a[*b]` is `a[*b,]`.
        only:starred<expression> => self.arena.expr(span, ExprKind::Tuple(vec![only]));
    }

    #[span]
    rule slice: Expr<'src> {
        named_expression;
        lower:expression? ":" upper:expression? step:(":" expression?)?
            => self.arena.expr(span, ExprKind::Slice { lower, upper, step: step.flatten() });
    }

    // Patterns

    #[span]
    rule open_sequence: Pattern<'src> {
        items:with_comma<sequence_item> => self.arena.pattern(span, PatternKind::Sequence(items));
    }

    #[span]
    rule sequence_item: Pattern<'src> {
        pattern;
        "*" name:name => self.arena.pattern(span, PatternKind::Star(unless_wildcard(name)));
    }

    #[name("a pattern")]
    #[span]
    rule pattern: Pattern<'src> {
        or_pattern;
        pattern:or_pattern "as" name:captured => self.arena.pattern(span, PatternKind::As { pattern, name });
    }

    #[span]
    rule or_pattern: Pattern<'src> {
        closed_pattern;
        before:(closed_pattern "|")+ last:closed_pattern
            => self.arena.pattern(span, PatternKind::Or(push(before, last)));
    }

    #[name("a pattern")]
    #[span]
    rule closed_pattern: Pattern<'src> {
        name:name => self.arena.pattern(span, PatternKind::Capture(unless_wildcard(name)));
        value:singleton => self.arena.pattern(span, PatternKind::Singleton(value));
        value:literal => self.arena.pattern(span, PatternKind::Value(value));
        value:dotted =>? Ok(self.arena.pattern(span, PatternKind::Value(checks::pattern_path(value)?)));
        "(" pattern ")";
        "(" items:with_comma<sequence_item>? ")"
            => self.arena.pattern(span, PatternKind::Sequence(items.unwrap_or_default()));
        "[" items:sequence_item* %% "," "]" => self.arena.pattern(span, PatternKind::Sequence(items));
        "{" entries:pattern_entry* %% "," "}"
            => self.arena.pattern(span, PatternKind::Mapping { entries, rest: None });
        "{" entries:(pattern_entry+ % "," ",")? "**" rest:captured ","? "}" => {
            let entries = entries.unwrap_or_default();
            self.arena.pattern(span, PatternKind::Mapping { entries, rest: Some(rest) })
        };
        class:(variable | dotted) "(" arguments:pattern_argument* %% "," ")" =>? {
            let class = checks::pattern_path(class)?;
            let arguments = checks::pattern_arguments(arguments)?;
            Ok(self.arena.pattern(span, PatternKind::Class { class, arguments }))
        };
    }

    rule captured: &'src str { @name =>? checks::captured; }

    rule pattern_entry: (Expr<'src>, Pattern<'src>) { (literal | constant | dotted) ":" pattern; }

    rule pattern_argument: (Option<&'src str>, Pattern<'src>) { (name "=")? pattern; }

    #[span]
    rule dotted: Expr<'src> {
        value:(variable | dotted) "." name:name => self.arena.expr(span, ExprKind::Attribute { value, name });
    }

    #[span]
    rule literal: Expr<'src> {
        strings;
        signed<real>;
        signed<imaginary>;
        left:signed<real> op:sign right:imaginary
            => self.arena.expr(span, ExprKind::Binary { left, op, right });
    }

    #[span]
    rule signed<number: T>: Expr<'src> {
        number;
        "-" operand:number => self.arena.expr(span, ExprKind::Unary { op: UnaryOp::USub, operand });
    }

    rule sign: BinaryOp { "+" => BinaryOp::Add; "-" => BinaryOp::Sub; }
}

fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

fn unless_wildcard(name: &str) -> Option<&str> {
    (name != "_").then_some(name)
}
