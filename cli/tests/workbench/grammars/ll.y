%token NUM
%start sum

%%

sum
  : term sum_rest
  ;

sum_rest
  : '+' term sum_rest
  | %empty
  ;

term
  : NUM term_tail
  | '(' sum ')'
  ;

term_tail
  : '!'
  | %empty
  ;
