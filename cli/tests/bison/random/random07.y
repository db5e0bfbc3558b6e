%token A B C D E
%nonassoc B
%right A
%left D E
%%
r0: C r1 C ;
r0: r0 C r0 ;
r0: D ;
r1: A ;
r1: C r3 C ;
r1: C r2 B ;
r1: E r1 B ;
r2: B r2 B ;
r2: r2 C r2 %prec E ;
r2: D ;
r2: %empty ;
r3: A r2 E ;
r3: E r3 A ;
