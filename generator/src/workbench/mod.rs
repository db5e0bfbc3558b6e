//! Analyses for people who study a grammar.
