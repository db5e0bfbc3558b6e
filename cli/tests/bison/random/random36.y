%token A B C D E
%left C B
%precedence A
%%
r0: C r1 D ;
r0: D r2 D ;
r1: C r0 D ;
r1: r3 B B ;
r2: r0 A D ;
r2: D r2 E ;
r2: A r1 E ;
r2: r2 D r2 ;
r3: A ;
r3: r3 D E ;
