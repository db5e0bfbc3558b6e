%token A B C D E
%left C
%left B
%right A
%%
r0: %empty ;
r0: E r2 C ;
r0: B ;
r1: D r2 E ;
r1: E r0 r2 %prec C ;
r2: E r3 A ;
r2: C ;
r3: C r1 ;
r3: E ;
r3: C r2 A ;
r3: r0 ;
