%token A B C D E
%left A
%precedence B
%precedence E
%nonassoc D
%%
r0: D ;
r0: r2 ;
r0: E r0 B ;
r1: r1 A r1 ;
r1: A r0 B %prec E ;
r1: D r3 C ;
r2: E r2 C ;
r2: A r3 C ;
r3: r3 E r3 ;
r3: B r1 A ;
r3: r0 B ;
r3: r3 A r3 ;
