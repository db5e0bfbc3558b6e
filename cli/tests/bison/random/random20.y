%token A B C D E
%right D
%%
r0: A r3 D ;
r0: r0 r3 D %prec D ;
r1: E r1 D ;
r1: C ;
r2: r2 B r2 ;
r2: B ;
r2: B r1 A ;
r3: D ;
r3: B r3 A ;
r3: B r1 ;
r3: D r2 E ;
