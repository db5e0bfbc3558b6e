%token A B C D E
%left E
%right C
%precedence A B
%%
r0: r1 r3 A %prec A ;
r0: r0 D r0 %prec C ;
r0: C r3 r3 ;
r0: C r2 D ;
r1: A r0 E ;
r1: r1 B r1 ;
r1: B ;
r2: %empty ;
r2: B r3 B ;
r2: r2 C r2 ;
r3: r3 D r3 ;
r3: C r2 A ;
r3: B ;
