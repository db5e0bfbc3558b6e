%token A B C D E
%precedence D
%right C
%%
r0: C r2 D ;
r0: E r3 C ;
r0: B ;
r1: B %prec C ;
r1: r1 D r1 ;
r2: D r1 E ;
r2: %empty ;
r3: r1 B ;
r3: r3 A r3 ;
r3: A D r3 ;
