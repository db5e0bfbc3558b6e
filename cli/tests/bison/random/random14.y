%token A B C D E
%precedence D
%%
r0: %empty ;
r0: A r1 E %prec D ;
r0: r3 ;
r0: r0 C r0 ;
r1: A ;
r1: B ;
r1: A ;
r2: r2 A r2 ;
r2: E r0 B ;
r2: E ;
r3: r3 B r3 ;
r3: B r0 A ;
r3: B r2 B ;
r3: r3 E r3 ;
