%token A B C D E
%precedence D C
%%
r0: B r0 B ;
r0: r2 A ;
r1: A r3 A ;
r1: r1 C r1 ;
r1: A %prec C ;
r1: r1 D r1 ;
r2: C r3 C ;
r2: B A E ;
r2: r1 A ;
r2: r3 r0 E %prec C ;
r3: B r3 r1 %prec D ;
r3: B ;
r3: B ;
