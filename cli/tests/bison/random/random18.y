%token A B C D E
%left C E
%%
r0: D r1 C ;
r0: r3 r0 D ;
r1: B ;
r1: B r0 D ;
r1: D r0 E ;
r2: B ;
r2: E r0 A ;
r3: r3 D r3 %prec E ;
r3: A r2 D ;
r3: C r3 B %prec E ;
