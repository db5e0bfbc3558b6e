%token A B C D E
%precedence E
%right B
%%
r0: B ;
r0: A r1 A ;
r0: A r1 A ;
r1: B r0 B ;
r1: D r0 C ;
r1: B A ;
r1: C r3 C %prec B ;
r2: C ;
r2: C r2 C ;
r3: A r0 D ;
r3: E r3 E ;
r3: E r2 A ;
