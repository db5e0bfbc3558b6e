%token A B C D E
%right C
%right D
%%
r0: %empty ;
r0: B r1 ;
r0: A r3 A ;
r1: %empty %prec C ;
r1: r2 D C %prec C ;
r2: r2 E r2 ;
r2: %empty %prec C ;
r3: D r1 B ;
r3: A ;
r3: r3 B r3 ;
r3: D r1 B ;
