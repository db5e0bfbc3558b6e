%token A B C D E
%%
r0: D r1 C ;
r0: A r0 C ;
r0: r1 ;
r0: E r2 E ;
r1: E D ;
r1: r1 E r1 ;
r2: D r3 C ;
r2: %empty ;
r2: D ;
r2: C r1 D ;
r3: D ;
r3: r3 E r3 ;
