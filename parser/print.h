// print.h: writes a literal so that the lexer reads the same value.
#ifndef PARSER_PRINT_H
#define PARSER_PRINT_H

#include "parser/ast.h"
#include "support/text.h"

void print_literal(Text *out, const Literal *literal);

#endif
