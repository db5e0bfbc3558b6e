%token A B C D E
%nonassoc E
%nonassoc B D
%%
r0: A r3 D ;
r0: r0 C r0 ;
r0: B r2 E ;
r1: A %prec B ;
r1: r1 D r1 ;
r2: r2 A r2 ;
r2: E r0 ;
r2: r0 ;
r3: D r1 B ;
r3: D r3 B %prec E ;
