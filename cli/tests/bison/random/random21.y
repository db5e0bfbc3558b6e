%token A B C D E
%%
r0: A r0 E ;
r0: r3 ;
r0: r2 r3 r0 ;
r0: r0 C r0 ;
r1: r1 A r1 ;
r1: E r2 C ;
r1: B r0 B ;
r2: D r3 D ;
r2: B ;
r2: B r1 D ;
r3: r2 C ;
r3: C r0 A ;
r3: D r2 E ;
