%token A B C D E
%nonassoc B
%right C A
%%
r0: C r0 A ;
r0: A %prec B ;
r0: B B r3 ;
r1: B A ;
r1: D %prec B ;
r1: B r2 B %prec B ;
r2: E r3 A ;
r2: C r2 %prec C ;
r2: B r2 C ;
r2: r2 A r2 ;
r3: C E r3 ;
r3: B ;
r3: r3 A r0 ;
r3: B r1 A ;
