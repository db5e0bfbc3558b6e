%token A B C D E
%nonassoc A
%left B
%precedence C E
%%
r0: A r1 D ;
r0: B ;
r0: %empty ;
r1: D r2 C ;
r1: E r0 B ;
r2: r3 ;
r2: E r1 B ;
r3: A %prec B ;
r3: D D ;
