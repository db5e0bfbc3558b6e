%token A B C D E
%precedence B
%nonassoc A
%nonassoc D
%%
r0: B ;
r0: C r2 C %prec B ;
r0: B %prec B ;
r0: C r3 A ;
r1: D r3 ;
r1: %empty ;
r2: B r0 A ;
r2: r1 r0 ;
r3: A r2 E ;
r3: D ;
