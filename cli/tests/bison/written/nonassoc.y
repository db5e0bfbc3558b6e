/* A token that %nonassoc forbids is an error even in a state with a default reduction. No input
   reaches `expr LESS expr LESS THEN`, so its states are not counted. */
%token NUM THEN
%left AND
%nonassoc EQUAL UNEQUAL
%nonassoc LESS
%left PLUS
%nonassoc NOT
%%
expr: NUM
    | expr AND expr
    | expr EQUAL expr
    | expr UNEQUAL expr
    | expr LESS expr
    | expr LESS expr LESS THEN
    | expr PLUS expr
    | NOT expr
    | expr NOT
    ;
