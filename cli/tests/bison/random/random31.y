%token A B C D E
%right B
%precedence D
%left A E
%%
r0: r3 C r1 ;
r0: D ;
r1: C ;
r1: B r1 D %prec E ;
r2: E ;
r2: %empty ;
r3: B r1 E ;
r3: r3 A r3 ;
r3: A r2 D %prec B ;
r3: C r3 C %prec A ;
