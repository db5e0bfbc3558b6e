%token A B C D E
%precedence E
%%
r0: C r2 E ;
r0: C r2 C %prec E ;
r1: A r2 E ;
r1: C r2 A ;
r2: D r0 D ;
r2: %empty ;
r2: E r3 r1 ;
r2: C r2 B ;
r3: r1 D ;
r3: C r1 A %prec E ;
r3: A ;
