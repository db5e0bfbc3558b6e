%token A B C D E
%precedence A
%precedence E
%%
r0: D B A ;
r0: B r0 D %prec E ;
r0: E %prec A ;
r0: D r2 C ;
r1: A %prec A ;
r1: r1 E r1 ;
r2: D r3 B %prec E ;
r2: C C B ;
r2: E r0 r1 ;
r2: D r2 A ;
r3: A %prec E ;
r3: C ;
r3: r3 D r3 ;
