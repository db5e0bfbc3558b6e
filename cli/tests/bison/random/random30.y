%token A B C D E
%right B
%right D
%nonassoc A
%left E
%%
r0: A r1 D ;
r0: C r3 B ;
r1: r1 E r1 ;
r1: E r3 A ;
r1: A ;
r2: r2 A r2 %prec D ;
r2: B r3 E ;
r2: r2 C r2 ;
r2: r2 B r2 ;
r3: C r1 B ;
r3: D r2 B ;
r3: B r2 A ;
