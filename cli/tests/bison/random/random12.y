%token A B C D E
%right D
%left E A
%%
r0: B r3 E ;
r0: A ;
r0: A r1 E ;
r1: C r2 D ;
r1: r1 E r1 ;
r2: C r3 C ;
r2: D r0 A ;
r2: A r0 B ;
r2: A r1 C ;
r3: r1 ;
r3: A r2 E %prec A ;
r3: r2 D ;
