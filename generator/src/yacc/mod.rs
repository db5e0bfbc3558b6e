//! Reads yacc and Bison files.
