/* Every kind of level, %prec, and a rule that takes the level of its last token. */
%token NUM LPAREN RPAREN
%right ASSIGN
%right QUESTION COLON
%left PLUS MINUS
%left STAR SLASH
%precedence NEGATION
%right CARET
%precedence BANG
%%
expr: NUM
    | LPAREN expr RPAREN
    | expr ASSIGN expr
    | expr QUESTION expr COLON expr
    | expr PLUS expr
    | expr MINUS expr
    | expr STAR expr
    | expr SLASH expr
    | expr CARET expr
    | MINUS expr %prec NEGATION
    | PLUS expr
    | expr BANG
    ;
