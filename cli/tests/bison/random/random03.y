%token A B C D E
%right B D
%nonassoc C
%%
r0: C r3 D ;
r0: r0 A r0 ;
r0: r1 r3 A ;
r1: r1 D r1 ;
r1: r1 D r1 ;
r1: E r2 E ;
r1: E ;
r2: E r0 C ;
r2: C r0 E ;
r3: C r2 ;
r3: E ;
r3: E ;
