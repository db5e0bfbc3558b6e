%token A B C D E
%nonassoc D C E B
%precedence A
%%
r0: r3 A B ;
r0: E r1 B ;
r0: %empty ;
r1: C r3 D ;
r1: B B E ;
r1: D r2 E ;
r2: D ;
r2: C r2 B ;
r2: r2 D r2 ;
r3: D %prec E ;
r3: B r2 r3 ;
r3: E ;
