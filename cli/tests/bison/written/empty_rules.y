/* Lookaheads that must pass through empty rules, and that SLR would get wrong. */
%token PUBLIC STATIC CONST NAME STAR ASSIGN SEMI
%%
file: %empty | item file ;
item: visibility storage constness NAME NAME initial SEMI
    | ASSIGN place ASSIGN value SEMI
    | ASSIGN value SEMI
    ;
visibility: %empty | PUBLIC ;
storage: %empty | STATIC ;
constness: %empty | CONST constness ;
initial: %empty | ASSIGN value storage constness ;
place: STAR value | NAME ;
value: place ;
