// Lua 5.4, rule for rule as in examples/lua. The conflicts on "(" are settled by shifting.
%start block
%avoid_insert "NAME" "NUMBER" "SHORT_STRING" "LONG_STRING"
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%%
block: stats | stats "return" optional_exprs | stats "return" optional_exprs ";" ;
stats: | stats stat ;

// `prefix` comes before `stat`, so that a call followed by "(" goes on.
prefix: var | call | "(" expr ")" ;
var: "NAME" | prefix "." "NAME" | prefix "[" expr "]" ;
call: prefix args | prefix ":" "NAME" args ;
args: "(" optional_exprs ")" | string | table ;

stat
    : ";"
    | vars "=" exprs
    | call
    | "local" locals
    | "local" locals "=" exprs
    | "local" "function" "NAME" body
    | "function" path body
    | "function" path ":" "NAME" body
    | "::" "NAME" "::"
    | "goto" "NAME"
    | "break"
    | "do" block "end"
    | "while" expr "do" block "end"
    | "repeat" block "until" expr
    | "if" branches "end"
    | "if" branches "else" block "end"
    | "for" "NAME" "=" expr "," expr "do" block "end"
    | "for" "NAME" "=" expr "," expr "," expr "do" block "end"
    | "for" names "in" exprs "do" block "end"
    ;
branches: expr "then" block | branches "elseif" expr "then" block ;
vars: var | vars "," var ;
locals: local_name | locals "," local_name ;
local_name: "NAME" | "NAME" "<" "NAME" ">" ;
path: "NAME" | path "." "NAME" ;
names: "NAME" | names "," "NAME" ;
body: "(" params ")" block "end" ;
params: | names | names "," "..." | "..." ;

optional_exprs: | exprs ;
exprs: expr | exprs "," expr ;
expr
    : "nil" | "true" | "false" | "..." | "NUMBER" | string | table | prefix
    | "function" body
    | "not" expr | "#" expr | "-" expr %prec "not" | "~" expr %prec "not"
    | expr "or" expr | expr "and" expr
    | expr "<" expr | expr ">" expr | expr "<=" expr | expr ">=" expr
    | expr "~=" expr | expr "==" expr
    | expr "|" expr | expr "~" expr | expr "&" expr | expr "<<" expr | expr ">>" expr
    | expr ".." expr | expr "+" expr | expr "-" expr
    | expr "*" expr | expr "/" expr | expr "//" expr | expr "%" expr | expr "^" expr
    ;
string: "SHORT_STRING" | "LONG_STRING" ;
table: "{" "}" | "{" fields "}" | "{" fields separator "}" ;
fields: field | fields separator field ;
separator: "," | ";" ;
field: expr | "NAME" "=" expr | "[" expr "]" "=" expr ;
