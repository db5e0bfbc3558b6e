/* A mid-rule action is an empty rule. It comes before the rule that holds it, which decides a
   reduce/reduce conflict, and it can make a conflict where there was none. */
%token OPEN CLOSE LET NAME SEMI CALL
%%
block: OPEN { } statements { } { } CLOSE ;
statements: %empty | statements statement ;
statement: block
         | LET { } NAME SEMI { }
         | LET NAME NAME SEMI
         | CALL nothing NAME SEMI
         | CALL { } NAME NAME SEMI
         | { } NAME SEMI
         ;
nothing: %empty ;
