%token A B C D E
%left B
%precedence A
%right E
%%
r0: E r1 E ;
r0: B r3 B ;
r1: r0 E r3 ;
r1: D r2 E ;
r2: A ;
r2: C r2 E ;
r2: E ;
r3: C %prec A ;
r3: D B ;
