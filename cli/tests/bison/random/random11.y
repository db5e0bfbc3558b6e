%token A B C D E
%nonassoc A
%precedence D E
%nonassoc C
%left B
%%
r0: r0 B ;
r0: r1 B %prec C ;
r1: B ;
r1: C ;
r1: B r2 A %prec C ;
r2: r0 ;
r2: r3 ;
r2: C r1 ;
r2: A %prec B ;
r3: B r3 E ;
r3: r3 E r3 ;
r3: A r1 C ;
