/* A language of a realistic size, with modules, generic types, patterns and closures.
   Its one conflict is a MODULE at the start, which may be the header or an item. */
%token NAME INTEGER REAL STRING TRUE FALSE NIL SELF
%token MODULE IMPORT FROM EXPORT CONST TYPE RECORD UNION INTERFACE EXTEND WITH FUNCTION WHERE
%token LET VAR IF WHILE REPEAT UNTIL FOR STEP MATCH WHEN BREAK CONTINUE RETURN DEFER TRY
%token CATCH FINALLY THROW NEW ASSERT
%token LBRACE RBRACE RPAREN RBRACKET COMMA SEMI COLON PATH AT UNDERSCORE ELLIPSIS
%token ASSIGN PLUS_ASSIGN MINUS_ASSIGN STAR_ASSIGN ARROW
%precedence NO_ELSE
%precedence ELSE
%precedence FAT_ARROW
%right QUESTION
%left OR
%left AND
%precedence NOT
%nonassoc EQUAL UNEQUAL LESS GREATER AT_MOST AT_LEAST IN IS
%nonassoc RANGE
%left BAR
%left AMPERSAND
%left SHIFT
%left PLUS MINUS
%left STAR SLASH PERCENT
%left AS
%precedence PREFIX AWAIT
%right POWER
%precedence LPAREN LBRACKET DOT BANG
%%
file: header imports items ;
header: %empty | MODULE path SEMI ;
path: NAME | path PATH NAME ;
imports: %empty | imports import ;
import: IMPORT path alias SEMI
      | FROM path IMPORT imported SEMI
      | FROM path IMPORT STAR SEMI
      ;
imported: NAME alias | imported COMMA NAME alias ;
alias: %empty | AS NAME ;

items: %empty | items attributes visibility item | items error SEMI ;
attributes: %empty | attributes AT NAME | attributes AT NAME LPAREN arguments RPAREN ;
visibility: %empty | EXPORT | EXPORT LPAREN path RPAREN ;
item: CONST NAME annotation ASSIGN expr SEMI
    | TYPE NAME generics ASSIGN type SEMI
    | RECORD NAME generics LBRACE fields RBRACE
    | UNION NAME generics LBRACE variants comma RBRACE
    | INTERFACE NAME generics bounds LBRACE members RBRACE
    | EXTEND generics type WITH path LBRACE members RBRACE
    | EXTEND generics type LBRACE members RBRACE
    | MODULE NAME LBRACE { } imports items RBRACE
    | signature block
    ;
comma: %empty | COMMA ;
fields: %empty | fields visibility NAME COLON type initial SEMI ;
variants: variant | variants COMMA variant ;
variant: NAME | NAME ASSIGN expr | NAME LPAREN types RPAREN | NAME LBRACE fields RBRACE ;
members: %empty | members attributes visibility member ;
member: signature SEMI | signature block | TYPE NAME bounds SEMI ;
signature: FUNCTION NAME generics LPAREN parameters RPAREN result constraints ;
parameters: %empty | parameter_list comma ;
parameter_list: parameter | parameter_list COMMA parameter ;
parameter: SELF | NAME COLON type initial | VAR NAME COLON type | ELLIPSIS NAME COLON type ;
result: %empty | ARROW type ;
generics: %empty | LESS generic_list GREATER ;
generic_list: NAME bounds | generic_list COMMA NAME bounds ;
bounds: %empty | COLON bound_list ;
bound_list: path | bound_list PLUS path ;
constraints: %empty | constraints WHERE type COLON bound_list ;
annotation: %empty | COLON type ;
initial: %empty | ASSIGN expr ;

type: path
    | path LESS types GREATER
    | QUESTION type
    | AMPERSAND type
    | AMPERSAND VAR type
    | LBRACKET type RBRACKET
    | LBRACKET type SEMI expr RBRACKET
    | LBRACKET type COLON type RBRACKET
    | LPAREN RPAREN
    | LPAREN types RPAREN
    | FUNCTION LPAREN types RPAREN ARROW type
    ;
types: type | types COMMA type ;

block: LBRACE { } statements RBRACE ;
statements: %empty | statements statement ;
statement: block
         | expr SEMI
         | expr assignment expr SEMI
         | LET pattern annotation ASSIGN expr SEMI
         | VAR NAME annotation initial SEMI
         | IF LPAREN condition RPAREN statement %prec NO_ELSE
         | IF LPAREN condition RPAREN statement ELSE statement
         | loop
         | NAME COLON loop
         | BREAK label SEMI
         | CONTINUE label SEMI
         | RETURN SEMI
         | RETURN expr SEMI
         | THROW expr SEMI
         | DEFER statement
         | ASSERT expr SEMI
         | ASSERT expr COMMA STRING SEMI
         | TRY block handlers
         | TRY block handlers FINALLY block
         | error SEMI
         ;
assignment: ASSIGN | PLUS_ASSIGN | MINUS_ASSIGN | STAR_ASSIGN ;
condition: expr | LET pattern ASSIGN expr ;
loop: WHILE LPAREN condition RPAREN block
    | REPEAT block UNTIL expr SEMI
    | FOR LPAREN pattern IN expr RPAREN block
    | FOR LPAREN pattern IN expr STEP expr RPAREN block
    ;
label: %empty | NAME ;
handlers: %empty | handlers CATCH LPAREN NAME annotation RPAREN block ;

pattern: simple_pattern | pattern BAR simple_pattern ;
simple_pattern: UNDERSCORE
              | literal
              | literal RANGE literal
              | path
              | NAME AT simple_pattern
              | path LPAREN patterns RPAREN
              | LPAREN patterns RPAREN
              | LBRACKET patterns RBRACKET
              | LBRACKET patterns COMMA ELLIPSIS NAME RBRACKET
              ;
patterns: pattern | patterns COMMA pattern ;

expr: literal
    | path
    | SELF
    | LPAREN expr RPAREN
    | LPAREN expr COMMA arguments RPAREN
    | LBRACKET arguments RBRACKET
    | LBRACKET expr FOR pattern IN expr guard RBRACKET
    | NEW type LBRACE arguments RBRACE
    | MATCH LPAREN expr RPAREN LBRACE arms comma RBRACE
    | FUNCTION LPAREN parameters RPAREN result FAT_ARROW expr
    | expr LPAREN arguments RPAREN
    | expr LBRACKET expr RBRACKET
    | expr DOT NAME
    | expr DOT INTEGER
    | expr BANG
    | MINUS expr %prec PREFIX
    | AMPERSAND expr %prec PREFIX
    | AWAIT expr
    | NOT expr
    | expr AS path
    | expr IS path
    | expr POWER expr
    | expr STAR expr
    | expr SLASH expr
    | expr PERCENT expr
    | expr PLUS expr
    | expr MINUS expr
    | expr SHIFT expr
    | expr AMPERSAND expr
    | expr BAR expr
    | expr RANGE expr
    | expr EQUAL expr
    | expr UNEQUAL expr
    | expr LESS expr
    | expr GREATER expr
    | expr AT_MOST expr
    | expr AT_LEAST expr
    | expr IN expr
    | expr AND expr
    | expr OR expr
    | expr QUESTION expr COLON expr %prec QUESTION
    ;
literal: INTEGER | REAL | STRING | TRUE | FALSE | NIL ;
arguments: %empty | argument_list comma ;
argument_list: argument | argument_list COMMA argument ;
argument: expr | NAME COLON expr | ELLIPSIS expr ;
arms: arm | arms COMMA arm ;
arm: pattern guard FAT_ARROW expr | pattern guard FAT_ARROW block ;
guard: %empty | WHEN expr ;
