/* Conflicts that stay: a dangling else, operators without a level or tied by %precedence, and a
   token with a shift and three reductions. */
%token IF THEN ELSE NAME PLUS SEMI MARK
%precedence TILDE
%%
statement: IF expr THEN statement
         | IF expr THEN statement ELSE statement
         | expr SEMI
         | label MARK
         | constant MARK SEMI
         | type MARK NAME
         | NAME MARK MARK
         | constant THEN
         | type THEN SEMI
         ;
expr: NAME | expr PLUS expr | expr TILDE expr ;
type: NAME ;
constant: NAME ;
label: NAME ;
