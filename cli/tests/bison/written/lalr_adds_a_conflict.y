/* LR(1), but LALR merges the two states after NAME and so refuses `SET NAME COLON`. */
%token GET SET NAME COLON EQUAL
%%
commands: command | commands command ;
command: GET field COLON | GET variable EQUAL | SET field EQUAL | SET variable COLON ;
field: NAME ;
variable: NAME ;
