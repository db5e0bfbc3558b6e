//! The grammar of C11, after annex A of the standard.
//!
//! `T * x;` is a declaration if `T` is a `typedef` name and a product if not, so the lexer asks the
//! scopes about each name. That works because an action that needs no lookahead runs before the
//! next token is read. The traps are set out in Jourdan and Pottier, "A Simple, Possibly Correct LR
//! Parser for C11" (2017). They put off the question with a second token after each name; we
//! answer it at once, and `Scopes::awaiting_else` covers the one place where that is too early.

use crate::declarations::{Declarator, Specifier, Step};
use crate::scopes::{Extent, Meaning, Scopes};

rightmost::grammar! {
    #[derive(Default)]
    pub struct C<'src> {
        scopes: Scopes<'src>,
        /// A line for each declared name but parameters and members, indented by its scope.
        pub outline: Vec<String>,
    }

    pattern hex = r"[0-9a-fA-F]";
    pattern universal = r"\\u(?&hex){4}|\\U(?&hex){8}";
    pattern name = r"([\p{XID_Start}_$]|(?&universal))([\p{XID_Continue}$]|(?&universal))*";
    pattern escape = r#"\\(['"?\\abefnrtv0-7]|x(?&hex))|(?&universal)"#;
    pattern exponent = r"[eE][+-]?[0-9]+";
    pattern long = r"l|L|ll|LL";

    skip r"\s+" | r"#[ \t]*(pragma|ident|[0-9])[^\n]*" | "__extension__";
    #[scan(closing_parenthesis)]
    skip r"__attribute(__)?\s*\(" | r"__asm(__)?(\s+(volatile|__volatile(__)?|inline|goto))*\s*\(";

    #[name("a type name")]
    #[when(|name| self.scopes.is_type(name))]
    token TYPEDEF_NAME: &'src str = r"(?&name)";
    #[name("a name")]
    token NAME: &'src str = r"(?&name)";

    #[name("a constant")]
    token CONSTANT = r"([1-9][0-9]*|0[0-7]*|0[xX](?&hex)+)([uU](?&long)?|(?&long)[uU]?)?"
        | r"(([0-9]*\.[0-9]+|[0-9]+\.)(?&exponent)?|[0-9]+(?&exponent))[fFlL]?"
        | r"0[xX]((?&hex)*\.(?&hex)+|(?&hex)+\.?)[pP][+-]?[0-9]+[fFlL]?"
        | r"[LuU]?'([^'\\\n]|(?&escape))+'";
    #[name("a string")]
    token STRING = r#"(u8|[LuU])?"([^"\\\n]|(?&escape))*""#;

    #[name("a storage class")]
    token STORAGE: &'src str = "typedef" | "extern" | "auto" | "register" | "_Thread_local" | "__thread"
        | "inline" | "__inline" | "__inline__" | "_Noreturn";
    #[name("a qualifier")]
    token QUALIFIER: &'src str = "const" | "volatile" | "restrict" | "_Atomic"
        | "__const" | "__const__" | "__volatile" | "__volatile__" | "__restrict" | "__restrict__";
    #[name("a type")]
    token TYPE_WORD: &'src str = "char" | "short" | "int" | "long" | "float" | "double" | "signed"
        | "unsigned" | "_Complex" | "__signed" | "__signed__" | "__int128"
        | "_Float16" | "_Float32" | "_Float32x" | "_Float64" | "_Float64x" | "_Float128";
    #[name("a type")]
    token WHOLE_TYPE: &'src str = "void" | "_Bool" | "__builtin_va_list" | "__int128_t" | "__uint128_t" | "__float128";
    #[name("a type")]
    token STRUCT_OR_UNION: &'src str = "struct" | "union";
    // Before a parenthesis, `_Atomic` is never the qualifier (6.7.2.4).
    #[name("a type")]
    token ATOMIC_OF = r"_Atomic\s*\(";
    #[name("an operator")]
    token COMPOUND_ASSIGN = "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=";

    // Each has a digraph.
    #[name("`[`")] token LBRACKET = "[" | "<:";
    #[name("`]`")] token RBRACKET = "]" | ":>";
    #[name("`{`")] token LBRACE = "{" | "<%";
    #[name("`}`")] token RBRACE = "}" | "%>";

    precedence {
        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=";
        left "<" ">" "<=" ">=";
        left "<<" ">>";
        left "+" "-";
        left "*" "/" "%";
    }

    /// A preprocessed file.
    pub rule translation_unit { (declaration | function_definition)*; }

    rule function_definition {
        function_head declaration* compound => { self.scopes.close(); };
    }

    rule function_head {
        specifiers<declaration_word> declarator =>? |specifiers, declarator| {
            self.declare(&specifiers, &declarator);
            let Some(Step::Function(parameters)) = declarator.steps.into_iter().next() else {
                return Err(format!("expected `;` after `{}`, which is not a function", declarator.name).into());
            };
            self.scopes.reopen(parameters);
            Ok(())
        };
    }

    // Declarations (6.7)

    #[name("a declaration")]
    rule declaration {
        specifiers<declaration_word> ";";
        declared ("=" initializer)? ";";
        static_assertion;
    }

    // A name is in scope from the end of its declarator, so its own initializer sees it.
    rule declared: Vec<Specifier<'src>> {
        (specifiers<declaration_word> | declared ("=" initializer)? ",") declarator => |specifiers, declarator| {
            self.declare(&specifiers, &declarator);
            specifiers
        };
    }

    // The type is one whole type or some type words. So once there is one, as in `T T` or
    // `unsigned T`, a `typedef` name can only be the name that is being declared.
    rule specifiers<other: T>: Vec<T> {
        before:other* whole:whole_type after:other* => [before, vec![whole], after].concat();
        before:other* word:type_word after:(other | type_word)* => [before, vec![word], after].concat();
    }

    rule declaration_word: Specifier<'src> {
        &(STORAGE | "static") => Specifier::from;
        member_word;
    }

    rule member_word: Specifier<'src> {
        QUALIFIER => Specifier::from;
        "_Alignas" "(" (type_name | conditional) ")" => "_Alignas(...)".into();
    }

    rule type_word: Specifier<'src> { TYPE_WORD => Specifier::from; }

    #[name("a type")]
    rule whole_type: Specifier<'src> {
        (WHOLE_TYPE | TYPEDEF_NAME) => Specifier::from;
        keyword:STRUCT_OR_UNION tag:tagged<member+> => format!("{keyword} {tag}").into();
        "enum" tag:tagged<enumerator+ %% ","> => format!("enum {tag}").into();
        ATOMIC_OF type_name ")" => "_Atomic(...)".into();
        ("__typeof__" | "__typeof") "(" (type_name | expression) ")" => "__typeof__(...)".into();
    }

    rule tagged<body>: &'src str {
        identifier;
        tag:identifier? LBRACE body RBRACE => tag.unwrap_or("{...}");
    }

    #[name("a member")]
    rule member {
        specifiers<member_word> member_declarator* % "," ";";
        static_assertion;
    }

    rule member_declarator {
        declarator;
        declarator? ":" conditional;
    }

    rule enumerator {
        name:identifier ("=" conditional)? => {
            self.note(format!("{name}: enumerator"));
            self.scopes.declare(name, Meaning::Value);
        };
    }

    #[name("a declarator")]
    rule declarator: Declarator<'src> {
        direct_declarator;
        "*" qualifiers:QUALIFIER* inner:declarator => inner.then(Step::Pointer(qualifiers));
    }

    rule direct_declarator: Declarator<'src> {
        name:identifier => Declarator { name, steps: Vec::new() };
        parenthesis inner:declarator ")" => {
            self.scopes.dissolve();
            inner
        };
        inner:direct_declarator array => inner.then(Step::Array);
        inner:direct_declarator parenthesis (parameters | old_style_parameters)? ")"
            => inner.then(Step::Function(self.scopes.close()));
    }

    rule abstract_declarator {
        direct_abstract_declarator;
        "*" QUALIFIER* abstract_declarator?;
    }

    rule direct_abstract_declarator {
        parenthesis abstract_declarator ")" => self.scopes.dissolve();
        direct_abstract_declarator? array;
        direct_abstract_declarator? parenthesis parameters? ")" => { self.scopes.close(); };
    }

    // Whether it groups or starts parameters shows only later, so each opens a scope.
    rule parenthesis { "(" => self.scopes.open(Extent::Brackets); }

    rule array {
        LBRACKET QUALIFIER* (assignment | "*")? RBRACKET;
        LBRACKET ("static" QUALIFIER* | QUALIFIER+ "static") assignment RBRACKET;
    }

    rule parameters { parameter+ % "," ("," "...")?; }

    rule old_style_parameters { NAME+ % ","; }

    #[name("a parameter")]
    rule parameter {
        specifiers<declaration_word> abstract_declarator?;
        specifiers<declaration_word> declared:declarator => self.scopes.declare(declared.name, Meaning::Value);
    }

    rule type_name { specifiers<member_word> abstract_declarator?; }

    rule initializer {
        assignment;
        braced_initializer;
    }

    rule braced_initializer { LBRACE ((designator+ "=")? initializer)+ %% "," RBRACE; }

    rule designator {
        LBRACKET conditional RBRACKET;
        "." identifier;
    }

    rule static_assertion { "_Static_assert" "(" conditional "," STRING+ ")" ";"; }

    #[name("a name")]
    rule identifier: &'src str {
        NAME;
        // The parameter `int (T)` is a function that takes a `T` (6.7.6.3).
        #[yield_to("(", LBRACKET, ")")]
        TYPEDEF_NAME;
    }

    // Statements (6.8)

    #[name("a statement")]
    rule statement {
        (identifier | "case" conditional | "default") ":" statement;
        compound;
        expression? ";";
        ("goto" identifier | "continue" | "break" | "return" expression?) ";";
        control => { self.scopes.close(); };
    }

    rule control {
        #[yield_to("else")]
        "if" begin "(" expression ")" then_body;
        "if" begin "(" expression ")" then_body else_keyword body;
        ("switch" | "while") begin "(" expression ")" body;
        "do" begin body "while" "(" expression ")" ";";
        "for" begin "(" (declaration | expression? ";") expression? ";" expression? ")" body;
    }

    rule begin { () => self.scopes.open(Extent::Statement); }
    rule body { begin statement => { self.scopes.close(); }; }
    rule then_body { body => self.scopes.awaiting_else = true; }
    rule else_keyword { "else" => self.scopes.awaiting_else = false; }

    rule compound { brace (declaration | statement)* RBRACE => { self.scopes.close(); }; }
    rule brace { LBRACE => self.scopes.open(Extent::Brackets); }

    // Expressions (6.5)

    rule expression { assignment+ % ","; }

    #[name("an expression")]
    rule assignment {
        conditional;
        unary ("=" | COMPOUND_ASSIGN) assignment;
    }

    rule conditional { binary ("?" expression ":" conditional)?; }

    rule binary {
        cast;
        binary operator binary;
    }

    #[inline]
    #[name("an operator")]
    rule operator {
        ("||" | "&&" | "|" | "^" | "&" | "==" | "!=" | "<" | ">" | "<=" | ">=");
        ("<<" | ">>" | "+" | "-" | "*" | "/" | "%");
    }

    #[name("an expression")]
    rule cast {
        unary;
        "(" type_name ")" cast;
    }

    rule unary {
        postfix;
        ("++" | "--" | "sizeof" | "__alignof__") unary;
        ("&" | "*" | "+" | "-" | "~" | "!") cast;
        ("sizeof" | "_Alignof" | "__alignof__") "(" type_name ")";
    }

    rule postfix {
        primary;
        postfix LBRACKET expression RBRACKET;
        postfix "(" assignment* % "," ")";
        postfix ("." | "->") identifier;
        postfix ("++" | "--");
        "(" type_name ")" braced_initializer;
    }

    rule primary {
        NAME;
        CONSTANT;
        STRING+;
        "(" (expression | compound) ")";
        "_Generic" "(" assignment ("," (type_name | "default") ":" assignment)+ ")";
        "__builtin_va_arg" "(" assignment "," type_name ")";
        "__builtin_offsetof" "(" type_name "," identifier designator* ")";
        "__builtin_types_compatible_p" "(" type_name "," type_name ")";
    }
}

impl<'src> C<'src> {
    fn declare(&mut self, specifiers: &[Specifier], declarator: &Declarator<'src>) {
        let is_typedef = specifiers.iter().any(|word| word == "typedef");
        self.scopes
            .declare(declarator.name, if is_typedef { Meaning::Type } else { Meaning::Value });
        self.note(declarator.in_words(specifiers));
    }

    fn note(&mut self, line: String) {
        self.outline.push(" ".repeat(self.scopes.depth()) + &line);
    }
}

/// The length of `rest` up to and including the `)` for a `(` that is already open.
fn closing_parenthesis(_opening: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut quote, mut bytes) = (1_usize, None, rest.bytes());
    while depth > 0 {
        match (bytes.next()?, quote) {
            (b'\\', Some(_)) => _ = bytes.next(),
            (byte, Some(open)) if byte == open => quote = None,
            (byte @ (b'"' | b'\''), None) => quote = Some(byte),
            (b'(', None) => depth += 1,
            (b')', None) => depth -= 1,
            _ => {}
        }
    }
    Some(rest.len() - bytes.len())
}
