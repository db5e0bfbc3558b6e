%token A B C D E
%right C
%%
r0: r1 r2 r3 ;
r0: r0 B r0 ;
r0: C r3 B ;
r1: r3 D r1 ;
r1: C %prec C ;
r2: C r3 A ;
r2: A ;
r2: D ;
r2: r2 B r2 ;
r3: D %prec C ;
r3: C %prec C ;
r3: D %prec C ;
