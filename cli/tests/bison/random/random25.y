%token A B C D E
%nonassoc B E
%nonassoc A
%nonassoc D
%%
r0: r0 C r0 %prec E ;
r0: B r2 D ;
r0: r0 A ;
r1: r3 r3 ;
r1: r1 r0 ;
r2: C r1 B ;
r2: D r3 A ;
r2: C %prec B ;
r2: E r1 B ;
r3: E r0 C ;
r3: r3 E r3 ;
r3: r0 r3 r1 ;
r3: D ;
