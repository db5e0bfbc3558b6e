%token A B C D E
%nonassoc A
%left E
%left B
%left C
%%
r0: r0 D r0 ;
r0: B r3 A ;
r1: D r0 D ;
r1: B r1 E ;
r2: r2 C r2 %prec E ;
r2: D r1 B ;
r2: D r0 E ;
r2: A r3 C %prec E ;
r3: A C r1 ;
r3: E r2 D ;
r3: %empty ;
