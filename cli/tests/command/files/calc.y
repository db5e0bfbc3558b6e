%union { double number; }
%token <number> NUM "number"
%type <number> expr
%left '+' '-'
%precedence NEG
%%
expr: NUM
    | expr '+' expr       { $$ = $1 + $3; }
    | expr '-' expr       { $$ = $1 - $3; }
    | '-' expr %prec NEG  { $$ = -$2; }
    ;
