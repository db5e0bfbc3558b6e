%token A B C D E
%%
r0: A r1 B ;
r0: r3 ;
r0: D r0 A ;
r0: E r2 D ;
r1: D ;
r1: C ;
r2: %empty ;
r2: E r2 ;
r2: r2 C r2 ;
r2: %empty ;
r3: r3 C r3 ;
r3: E r1 E ;
r3: r2 A ;
