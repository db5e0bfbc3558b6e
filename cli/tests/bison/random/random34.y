%token A B C D E
%right D
%%
r0: C r3 ;
r0: r3 A ;
r0: E r3 D ;
r1: A r2 D ;
r1: C r1 ;
r1: r1 E r1 ;
r1: A r3 C ;
r2: A r0 D ;
r2: C ;
r2: D %prec D ;
r3: r3 A r3 ;
r3: C r1 A ;
r3: %empty ;
