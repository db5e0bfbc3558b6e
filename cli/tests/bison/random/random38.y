%token A B C D E
%right E
%right C
%%
r0: %empty ;
r0: D r0 D ;
r0: B r1 D %prec C ;
r1: C r3 A ;
r1: r1 C r1 ;
r2: E r3 E ;
r2: B r1 B ;
r2: D r1 A ;
r3: %empty ;
r3: r3 E r3 ;
r3: B r2 A ;
