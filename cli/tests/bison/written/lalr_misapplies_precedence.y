/* No conflict is left, yet LALR refuses `SQUARE DOT DOT SQUARE`: its merged state reduces on DOT,
   which is right only after ROUND. */
%token ROUND SQUARE
%left DOT
%%
items: item | items item ;
item: ROUND dots DOT | SQUARE dots SQUARE ;
dots: DOT | DOT DOT ;
