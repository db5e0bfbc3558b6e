%token A B C D E
%nonassoc B
%%
r0: E ;
r0: D %prec B ;
r0: B B r3 ;
r0: E r1 A %prec B ;
r1: C r0 r0 ;
r1: A C A %prec B ;
r1: D r2 ;
r2: E %prec B ;
r2: r2 A r2 ;
r2: A r0 E ;
r2: C ;
r3: B %prec B ;
r3: B r3 A %prec B ;
r3: C %prec B ;
