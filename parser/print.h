// print.h: writes a syntax tree as Curry, with braces and semicolons in place of layout.
// Printing what was parsed from the output gives the same output.
#ifndef PARSER_PRINT_H
#define PARSER_PRINT_H

#include "parser/ast.h"
#include "support/text.h"

// These take trees as the parser returns them, before the checker has rewritten them.
void print_module(Text *out, const Module *module);
void print_goal(Text *out, const Goal *goal);

// A name as it stands before its arguments: an operator in parentheses.
void print_prefix_name(Text *out, Ident ident);
void print_literal(Text *out, const Literal *literal);

#endif
