%token A B C D E
%right B
%%
r0: D r2 A ;
r0: B r1 A ;
r0: A r0 ;
r0: A %prec B ;
r1: A ;
r1: D ;
r1: r3 ;
r2: r2 B r2 %prec B ;
r2: A ;
r2: D r2 B ;
r3: E r2 A %prec B ;
r3: D ;
r3: %empty ;
