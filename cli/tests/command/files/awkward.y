/* Most of what Bison takes, and names that Rust does not. Café, naïve. */
%{
static const char *end = "%}"; /* nor does this %} end it */
#error can't
%}
%require "3.2"
%define api.pure full
%define api.value.automove
%name-prefix="awkward_"
%pure_parser
%code requires { struct pair { int a, b; }; }
%union value { int number; char *text; }
%parse-param { int *result } { void *scanner }
%destructor { free($$); } <text> <*> <>
%token END 0 "end of file"
%token <number> NUM 0x12C _("number") <text> ID
%token LE "<=" Self rule token.kind UNUSED
%token <std::map<int, decltype(p->x)>> IF ELSE
%nonassoc "<=" '<'
%left '+' "+" left
%right '\n' '\\' '\''
%precedence IDLE
%nterm <number> type ruleless
%expect 1
%start Top-Level;
%%
type[result]
  : type[a] '+' type[b]  { $result = $a + $b; /* } */ puts("}\"*/"); putchar('}'); }
  | type "+" type        { // a brace } in a line comment
                           $$ = 1'000; auto raw = R"x(")})x"; }
  | type LE type
  | type '\074' type
  | type left type
  | NUM                  = { $$ = $1; }
  | '(' <number>{ $$ = 1; }[one] type { two(); } { three(); } ')'
  | '(' error ')'
  | '\'' "number" %prec Self
a.b: ID | Self rule token.kind
a-b: ID ID ;
   | '\x5c' never
%token LATE;
a_b: %empty | LATE
statement: IF statement | IF statement ELSE statement | type ';' | a.b ':' | a-b '!' | a_b '?'
Top-Level: statement | Top-Level '\n' statement
never: never ID
orphan: ID { lost(); } | ruleless
statement: ' ' 'x'
%%
int main(void) { return '"; %% {
