%token A B C D E
%left B
%left C
%left A
%left E D
%%
r0: C r0 A ;
r0: %empty ;
r0: C r1 B %prec D ;
r1: r3 A ;
r1: D r3 D ;
r1: r2 r2 ;
r2: D D r1 ;
r2: B r2 A ;
r3: %empty ;
r3: r2 r2 r0 ;
