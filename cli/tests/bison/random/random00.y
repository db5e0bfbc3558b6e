%token A B C D E
%left E
%%
r0: r0 B C ;
r0: E r2 E ;
r0: r0 r0 ;
r0: r0 E r0 ;
r1: C r3 D %prec E ;
r1: A E %prec E ;
r1: r0 ;
r2: A r0 A ;
r2: A r1 C ;
r2: B ;
r3: C r2 D ;
r3: D ;
r3: r2 A A ;
r3: B r1 E ;
