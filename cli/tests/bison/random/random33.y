%token A B C D E
%%
r0: r2 r3 ;
r0: %empty ;
r0: B r3 C ;
r0: r1 ;
r1: A ;
r1: C ;
r2: A ;
r2: E r0 ;
r2: B r0 B ;
r3: B r2 C ;
r3: r2 ;
