%token A B C D E
%left C E
%%
r0: r3 A %prec C ;
r0: B r1 B ;
r1: E C r3 ;
r1: B r2 E %prec E ;
r1: E r3 E ;
r2: B E E ;
r2: E r2 E ;
r2: E r0 D ;
r3: B r1 D ;
r3: A r2 A ;
r3: r3 E r3 ;
