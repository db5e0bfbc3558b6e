/* `error` adds states and conflicts as any token does, but a plain parse never shifts it. */
%token NAME SEMI COMMA LPAREN RPAREN
%%
program: %empty | program statement ;
statement: call SEMI | error SEMI | error ;
call: NAME | NAME LPAREN arguments RPAREN | NAME LPAREN error RPAREN ;
arguments: call | arguments COMMA call | arguments error call ;
