%token A B C D E
%left C
%nonassoc D
%left B
%%
r0: E r3 B %prec C ;
r0: E r0 D ;
r0: A E ;
r1: D E ;
r1: B ;
r1: r3 ;
r1: A r3 E ;
r2: r2 E r2 ;
r2: A r0 D ;
r3: r3 r1 r2 %prec B ;
r3: A D ;
