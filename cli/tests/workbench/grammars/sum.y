%token NUM
%%
sum: sum '+' term | term;
term: NUM | NUM '!' | '(' sum ')';
